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

  <artifactId>smartref-netty</artifactId>
  <name>smartref netty</name>
  <description>Passes owners to Netty's reference counts, and back.</description>

  <properties>
    <older.netty.version>4.1.138.Final</older.netty.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.smartref</groupId>
      <artifactId>smartref-runtime</artifactId>
    </dependency>
    <dependency>
      <!-- The user's own, 4.1 or 4.2. -->
      <groupId>io.netty</groupId>
      <artifactId>netty-buffer</artifactId>
      <version>${netty.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-transport</artifactId>
      <version>${netty.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.smartref</groupId>
      <artifactId>smartref-processor</artifactId>
      <scope>test</scope>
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
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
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
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <io.netty.leakDetection.level>paranoid</io.netty.leakDetection.level>
            <expected.netty>${netty.version}</expected.netty>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <!-- The same classes, on the older line. -->
          <execution>
            <id>netty-4.1</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>4.1</reportNameSuffix>
              <classpathDependencyExcludes>io.netty:*</classpathDependencyExcludes>
              <additionalClasspathDependencies>
                <dependency>
                  <groupId>io.netty</groupId>
                  <artifactId>netty-transport</artifactId>
                  <version>${older.netty.version}</version>
                </dependency>
              </additionalClasspathDependencies>
              <systemPropertyVariables>
                <expected.netty>${older.netty.version}</expected.netty>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
