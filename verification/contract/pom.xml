<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.smartref</groupId>
    <artifactId>smartref-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>smartref-contract</artifactId>
  <description>The tests of the runtime. They are a module of their own because the real processor compiles them.</description>

  <properties>
    <unpublished>true</unpublished>
    <!-- Lincheck rewrites the classes for each check, so short checks gain nothing from C2. -->
    <lincheck.jit>-XX:TieredStopAtLevel=1</lincheck.jit>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.smartref</groupId>
      <artifactId>smartref-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.smartref</groupId>
      <artifactId>smartref-processor</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.smartref</groupId>
      <artifactId>smartref-testing</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.truth</groupId>
      <artifactId>truth</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava-testlib</artifactId>
      <version>33.4.8-jre</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <version>3.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- The version that Lincheck brings. -->
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy</artifactId>
      <version>1.14.12</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Byte Buddy's classes bear these, and javac warns if it cannot find them. -->
      <groupId>com.github.spotbugs</groupId>
      <artifactId>spotbugs-annotations</artifactId>
      <version>4.8.6</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jol</groupId>
      <artifactId>jol-core</artifactId>
      <version>0.17</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <!-- Tests hold handles that they never read, and close them early, on purpose. -->
            <arg>-Xlint:-try</arg>
            <arg>-Xplugin:smartref off</arg>
          </compilerArgs>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>dev.smartref</groupId>
              <artifactId>smartref-processor</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Room for a million nodes, which a collector would otherwise trace again and again. -->
          <argLine>-XX:+UseSerialGC -Xms1500m -Xmn1g</argLine>
        </configuration>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludedGroups>lincheck</excludedGroups>
            </configuration>
          </execution>
          <!-- Tracked handles take other branches, so the suite runs both ways. -->
          <execution>
            <id>under-leak-check</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>contract &amp; !large</groups>
              <reportNameSuffix>tracked</reportNameSuffix>
              <systemPropertyVariables>
                <junit.jupiter.extensions.autodetection.enabled>true</junit.jupiter.extensions.autodetection.enabled>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <!-- Lincheck instruments its JVM, so it gets its own. -->
          <execution>
            <id>lincheck</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>lincheck</groups>
              <forkCount>1</forkCount>
              <argLine>-XX:+UseSerialGC -Xshare:off -XX:+EnableDynamicAgentLoading ${lincheck.jit}</argLine>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The long forms of the slow tests, which read the same property. -->
    <profile>
      <id>thorough</id>
      <activation>
        <property>
          <name>thorough</name>
          <value>true</value>
        </property>
      </activation>
      <properties>
        <lincheck.jit>-XX:+TieredCompilation</lincheck.jit>
      </properties>
    </profile>
    <!-- Mutates the runtime and runs the tests of this module and of testing against each mutant. -->
    <profile>
      <id>mutation</id>
      <properties>
        <targetClasses>dev.smartref.*</targetClasses>
        <targetTests>dev.smartref.*Test</targetTests>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.junit.platform</groupId>
          <artifactId>junit-platform-testkit</artifactId>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <crossModule>true</crossModule>
              <!-- Only the JUnit extension uses some parts of the runtime's leak scopes. -->
              <additionalClasspathElements>${project.basedir}/../../testing/target/test-classes</additionalClasspathElements>
              <excludedClasses>dev.smartref.processor.*,dev.smartref.testing.*</excludedClasses>
              <excludedGroups>lincheck,large,once</excludedGroups>
              <parseSurefireConfig>false</parseSurefireConfig>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <jvmArgs>-XX:+UseSerialGC,-Xmx1g</jvmArgs>
              <threads>2</threads>
              <mutationThreshold>90</mutationThreshold>
              <outputFormats>HTML,CSV</outputFormats>
            </configuration>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
