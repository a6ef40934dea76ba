<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.oamp</groupId>
    <artifactId>oamp</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>oamp-priors</artifactId>
  <description>The built-in priors.</description>

  <properties>
    <!-- It exports nothing. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.oamp</groupId>
      <artifactId>oamp-api</artifactId>
    </dependency>
  </dependencies>
</project>
