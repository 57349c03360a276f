<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>ljf</groupId>
    <artifactId>ljf</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>ljf.shell</artifactId>
  <description>The commands</description>

  <dependencies>
    <dependency>
      <groupId>ljf</groupId>
      <artifactId>ljf.check</artifactId>
    </dependency>
    <dependency>
      <groupId>ljf</groupId>
      <artifactId>ljf.prove</artifactId>
    </dependency>
    <dependency>
      <groupId>ljf</groupId>
      <artifactId>ljf.export</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.gogo.runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>ljf</groupId>
      <artifactId>ljf.check.bottomup</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ljf</groupId>
      <artifactId>ljf.prove.sat</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ljf</groupId>
      <artifactId>ljf.read.tptp</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
