<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tangens</groupId>
    <artifactId>tangens-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tangens-it-tests</artifactId>
  <name>Tangens integration tests</name>
  <description>The built jars seen from outside: consumer builds, the manual, benchmarks.</description>

  <properties>
    <module.name>dev.tangens.it</module.name>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.tangens</groupId>
      <artifactId>tangens-annotations</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tangens</groupId>
      <artifactId>tangens-runtime</artifactId>
    </dependency>
    <!-- Maven does not order modules by their processor paths. -->
    <dependency>
      <groupId>dev.tangens</groupId>
      <artifactId>tangens-processor</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
