<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>two-modules</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <description>A subclass in a second module, whose base has private parts to destroy.</description>

  <modules>
    <module>base</module>
    <module>app</module>
  </modules>
</project>
