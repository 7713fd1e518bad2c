<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.leadline</groupId>
    <artifactId>leadline</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>leadline-console</artifactId>
  <description>The operator's web page and its HTTP API.</description>

  <dependencies>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-ecg</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-placement</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-reports</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-service</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-test-support</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-embedded-broker</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
