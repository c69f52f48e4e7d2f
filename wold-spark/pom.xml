<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.wold</groupId>
    <artifactId>wold-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>wold-spark</artifactId>
  <description>Fills rasters tile by tile on Apache Spark.</description>

  <properties>
    <module.name>dev.wold.spark</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.wold</groupId>
      <artifactId>wold-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
