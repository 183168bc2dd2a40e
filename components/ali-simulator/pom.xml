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

  <artifactId>ali-simulator</artifactId>
  <name>ALI Gateway :: Simulator</name>
  <description>Invented calls and files, and an ALI host and a CAD that can misbehave, for tests.</description>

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
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>${jna.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The other modules' tests use the same running CAD. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- Even a build without tests resolves the other modules' dependency on this jar. -->
              <skip>false</skip>
              <includes>
                <include>io/aligateway/fixture/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
