<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.leadline</groupId>
    <artifactId>leadline</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>leadline-reports</artifactId>
  <description>Reports and result files: all HTML and SVG, for the command and the console alike.</description>

  <dependencies>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-ecg</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-recordings</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-placement</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-torso-model</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
