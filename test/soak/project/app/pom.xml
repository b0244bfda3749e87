<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>standstill.soak</groupId>
    <artifactId>project</artifactId>
    <version>1</version>
  </parent>
  <artifactId>app</artifactId>

  <dependencies>
    <dependency>
      <groupId>standstill.soak</groupId>
      <artifactId>primes</artifactId>
      <version>1</version>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
