<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>example</groupId>
    <artifactId>parent</artifactId>
    <version>1</version>
    <relativePath>../parent</relativePath>
  </parent>

  <artifactId>integrations</artifactId>
  <description>A module that uses both integrations, with versions of its own of their libraries.</description>

  <dependencies>
    <dependency>
      <groupId>dev.smartref</groupId>
      <artifactId>smartref-netty</artifactId>
      <version>@project.version@</version>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-buffer</artifactId>
      <version>4.1.138.Final</version>
    </dependency>
    <dependency>
      <groupId>dev.smartref</groupId>
      <artifactId>smartref-caffeine</artifactId>
      <version>@project.version@</version>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
      <version>3.2.2</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <configuration>
          <arguments combine.self="override">
            <argument>--module-path</argument>
            <modulepath/>
            <argument>--module</argument>
            <argument>app/app.Main</argument>
          </arguments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
