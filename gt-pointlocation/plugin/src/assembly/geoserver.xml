<?xml version="1.0" encoding="UTF-8"?>
<!-- The GeoServer extension: jars to unzip into WEB-INF/lib, and their licences. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>geoserver</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>

  <dependencySets>
    <dependencySet>
      <scope>runtime</scope>
      <excludes>
        <!-- GeoServer has JTS, and only Kotlin's compiler reads the annotations. -->
        <exclude>org.locationtech.jts:jts-core</exclude>
        <exclude>org.jetbrains:annotations</exclude>
      </excludes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>gt-pointlocation-licenses</outputDirectory>
      <includes>
        <include>org.eclipse.collections:eclipse-collections-api</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>LICENSE-*.txt</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>

  <fileSets>
    <fileSet>
      <directory>src/assembly</directory>
      <outputDirectory>gt-pointlocation-licenses</outputDirectory>
      <includes>
        <include>*.txt</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
