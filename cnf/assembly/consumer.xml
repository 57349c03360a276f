<?xml version="1.0" encoding="UTF-8"?>
<!-- The release archive for a consumer, who checks and never proves. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>consumer</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>common.xml</componentDescriptor>
  </componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>target/consumer</directory>
      <outputDirectory>bundles</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
