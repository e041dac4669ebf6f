<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.pointlocation</groupId>
    <artifactId>gt-pointlocation-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>gt-pointlocation-tests</artifactId>
  <description>End-to-end, contract and crash tests, and the benchmarks.</description>

  <properties>
    <module.name>org.pointlocation.tests</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.pointlocation</groupId>
      <artifactId>gt-pointlocation-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit-junit5</artifactId>
      <version>1.5.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
