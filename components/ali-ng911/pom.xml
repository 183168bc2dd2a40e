<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.aligateway</groupId>
    <artifactId>ali-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ali-ng911</artifactId>
  <name>ALI Gateway :: NG9-1-1</name>
  <description>Reads PIDF-LO, and writes HELD's messages, Additional Data and EIDO.</description>

  <dependencies>
    <dependency>
      <groupId>io.aligateway</groupId>
      <artifactId>ali-codec</artifactId>
    </dependency>
    <dependency>
      <groupId>io.aligateway</groupId>
      <artifactId>ali-codec</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
