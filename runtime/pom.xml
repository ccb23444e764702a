<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.smartref</groupId>
    <artifactId>smartref-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>smartref-runtime</artifactId>
  <name>smartref runtime</name>
  <description>Handles, control blocks, slots and leak tracking.</description>

  <dependencies>
    <dependency>
      <groupId>dev.smartref</groupId>
      <artifactId>smartref-annotations</artifactId>
    </dependency>
    <!-- Only marker annotations are used from these two: javac warns users about any other kind
         that is missing from their class path. -->
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.checkerframework</groupId>
      <artifactId>checker-qual</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- They are exported, but only to smartref-testing. -->
          <excludePackageNames>dev.smartref.internal.intrusive:dev.smartref.internal.leaks</excludePackageNames>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
