<?xml version="1.0" encoding="UTF-8"?>
<!--
  Copyright (c) 2026, the Standstill authors.
  SPDX-License-Identifier: GPL-2.0-only

  A project that uses the JUnit extension. Many of its tests are meant to fail: see expected/ and run.sh.
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>standstill</groupId>
  <artifactId>standstill-junit-sample</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <junit.version>5.14.4</junit.version>
    <standstill.version>0.1.0</standstill.version>
    <spring.version>7.0.8</spring.version>
    <vm.options/>
    <reports>${project.build.directory}/surefire-reports</reports>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>${junit.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>standstill</groupId>
      <artifactId>standstill-junit</artifactId>
      <version>${standstill.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-test</artifactId>
      <version>${spring.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-context</artifactId>
      <version>${spring.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-jdbc</artifactId>
      <version>${spring.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <version>2.3.232</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mockito</groupId>
      <artifactId>mockito-junit-jupiter</artifactId>
      <version>5.20.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <directory>${project.basedir}/../../build/junit-sample/${junit.version}</directory>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.13.0</version>
        <configuration>
          <compilerArgs>
            <arg>-Xlint:all</arg>
            <arg>-Werror</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <reportsDirectory>${reports}</reportsDirectory>
          <workingDirectory>${project.build.directory}</workingDirectory>
          <!-- The extension needs no option. The export lets a test wait until a check has run, and the rest ends a JVM
               whose pause does not end, which Surefire's timeout cannot. -->
          <argLine>
            --add-exports java.base/jdk.internal.deadlock=ALL-UNNAMED -XX:+UnlockDiagnosticVMOptions
            -XX:+AbortVMOnVMOperationTimeout -XX:AbortVMOnVMOperationTimeoutDelay=120000 ${vm.options}
          </argLine>
          <runOrder>alphabetical</runOrder>
          <properties>
            <configurationParameters>
              junit.jupiter.testmethod.order.default = org.junit.jupiter.api.MethodOrderer$MethodName
            </configurationParameters>
          </properties>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
