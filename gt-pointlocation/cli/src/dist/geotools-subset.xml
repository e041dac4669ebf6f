<?xml version="1.0" encoding="UTF-8"?>
<!--
  Copies the parts of the GeoTools wrapper that the command needs into a jar of their own: features,
  filters, CQL and referencing. Raster support, and with it Java Advanced Imaging, stays behind.
  Whatever is added here needs its terms in licenses/THIRD-PARTY.txt.
-->
<project default="subset">
  <target name="subset">
    <!-- GeoTools loads every provider that a service file names, so the absent ones must go. -->
    <copy todir="${work}" encoding="UTF-8">
      <zipfileset src="${wrapper}">
        <include name="META-INF/services/org.geotools.*"/>
        <include name="META-INF/services/javax.measure.*"/>
        <include name="META-INF/services/tech.units.*"/>
        <include name="META-INF/services/java.sql.Driver"/>
        <exclude name="META-INF/services/*.coverage.*"/>
        <exclude name="META-INF/services/*.http.*"/>
        <exclude name="META-INF/services/*.process.*"/>
      </zipfileset>
      <filterchain>
        <linecontainsregexp negate="true">
          <regexp pattern="org\.geotools\.(coverage|process)\.|InterpolationConverter|WarpTransform|EarthGravitational"/>
        </linecontainsregexp>
      </filterchain>
    </copy>
    <jar destfile="${subset}" modificationtime="0">
      <fileset dir="${work}"/>
      <zipfileset src="${wrapper}">
        <include name="org/geotools/**"/>
        <exclude name="org/geotools/console/**"/>
        <exclude name="org/geotools/coverage/**"/>
        <exclude name="org/geotools/data/ows/**"/>
        <exclude name="org/geotools/gce/**"/>
        <exclude name="org/geotools/grid/**"/>
        <exclude name="org/geotools/http/**"/>
        <exclude name="org/geotools/image/**"/>
        <exclude name="org/geotools/ows/**"/>
        <exclude name="org/geotools/process/**"/>
        <exclude name="org/geotools/data/util/InterpolationConverter*"/>
        <exclude name="org/geotools/parameter/Imaging*"/>
        <exclude name="org/geotools/referencing/operation/transform/Warp*"/>
        <!-- A model of the geoid, for heights. -->
        <exclude name="org/geotools/referencing/operation/transform/EarthGravitational*"/>
        <exclude name="org/geotools/referencing/operation/transform/EGM180.nor"/>
        <!-- The engine of the EPSG database. -->
        <include name="org/hsqldb/**"/>
        <include name="META-INF/hsqldb_lic.txt"/>
        <include name="META-INF/hypersonic_lic.txt"/>
        <!-- Units of measurement, and the annotations that order their providers. -->
        <include name="javax/measure/**"/>
        <include name="si/uom/**"/>
        <include name="systems/uom/**"/>
        <include name="tech/units/**"/>
        <include name="tech/uom/**"/>
        <include name="jakarta/inject/**"/>
        <include name="javax/annotation/Priority.class"/>
        <include name="META-INF/NOTICE.md"/>
        <!-- Matrices, NTv2 grids, and the regular expressions behind LIKE. -->
        <include name="org/ejml/**"/>
        <include name="pabeles/concurrency/**"/>
        <include name="au/com/objectix/**"/>
        <include name="com/google/re2j/**"/>
      </zipfileset>
    </jar>
  </target>
</project>
