<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.leadline</groupId>
    <artifactId>leadline</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>leadline-load-test</artifactId>
  <description>Benchmarks and fault drills.</description>

  <properties>
    <jmh.version>1.37</jmh.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-ecg</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-simulator</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-ingest-gateway</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.leadline</groupId>
      <artifactId>leadline-embedded-broker</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
      <version>2.2.2</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.maven.plugins</groupId>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
