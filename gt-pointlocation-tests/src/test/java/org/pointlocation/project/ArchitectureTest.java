package org.pointlocation.project;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the code to the picture in src-docs/architecture.md. */
class ArchitectureTest {
  private static final List<String> PUBLIC_PACKAGES =
      List.of(
          "org.pointlocation.store", "org.pointlocation.shooting", "org.pointlocation.geotools");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(
              "org.pointlocation.internal",
              "org.pointlocation.store",
              "org.pointlocation.shooting",
              "org.pointlocation.geotools",
              "org.pointlocation.server",
              "org.pointlocation.cli");

  @Test
  void dataFlowsOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("commands")
        .definedBy("org.pointlocation.cli..")
        .layer("server")
        .definedBy("org.pointlocation.server..")
        .layer("data store")
        .definedBy("org.pointlocation.geotools..")
        .layer("layer")
        .definedBy(internal("layer"))
        .layer("shooter")
        .definedBy(internal("shooter"))
        .layer("planar")
        .definedBy(internal("planar"))
        .layer("storage")
        .definedBy(internal("storage"))
        .whereLayer("commands")
        .mayOnlyAccessLayers("server", "data store")
        .whereLayer("server")
        .mayOnlyAccessLayers("data store")
        .whereLayer("data store")
        .mayOnlyAccessLayers("layer", "planar", "storage")
        .whereLayer("layer")
        .mayOnlyAccessLayers("shooter", "planar", "storage")
        .whereLayer("shooter")
        .mayOnlyAccessLayers("planar", "storage")
        .whereLayer("planar")
        .mayOnlyAccessLayers("storage")
        .whereLayer("storage")
        .mayNotAccessAnyLayer()
        .check(CLASSES);
  }

  @Test
  void internalPackagesFormNoCycle() {
    slices()
        .matching("org.pointlocation.internal.(*).(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void everyInternalClassIsInAGroup() {
    classes()
        .that()
        .resideInAPackage("org.pointlocation.internal..")
        .should()
        .resideInAnyPackage(
            internal("layer"), internal("shooter"), internal("planar"), internal("storage"))
        .check(CLASSES);
  }

  @Test
  void commandsAndServerUseOnlyThePublicApi() {
    noClasses()
        .that()
        .resideInAnyPackage("org.pointlocation.cli..", "org.pointlocation.server..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.pointlocation..internal..")
        .check(CLASSES);
  }

  @Test
  void onlyTheBlockStoreKnowsMapDb() {
    noClasses()
        .that()
        .resideOutsideOfPackage(internal("storage.mapdb"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.mapdb..")
        .check(CLASSES);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<JavaClass> api =
        CLASSES.stream()
            .filter(
                type ->
                    PUBLIC_PACKAGES.contains(type.getPackageName())
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();
    assertThat(
            api.stream()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream()))
        .isNotEmpty()
        .noneMatch(type -> type.getName().matches("org\\.pointlocation.*\\.internal\\..*"));
  }

  private static String internal(String group) {
    return "org.pointlocation.internal." + group + "..";
  }
}
