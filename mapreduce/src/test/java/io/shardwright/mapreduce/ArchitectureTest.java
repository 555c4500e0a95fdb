package io.shardwright.mapreduce;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption.DoNotIncludeTests;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .withImportOption(new DoNotIncludeTests())
          .importPackagesOf(Main.class);

  /** The groups of the manual, from the bottom up. */
  private static final List<String> LAYERS =
      List.of("input", "document", "config", "output", "runtime", "task", "job", "cli");

  @Test
  void aLayerUsesOnlyThoseBelowIt() {
    classes()
        .that()
        .resideInAPackage("..internal..")
        .should()
        .resideInAnyPackage(packages(LAYERS))
        .check(MODULE);
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(List.of(LAYERS.get(layer))))
          .check(MODULE);
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(MODULE);
  }

  @Test
  void readingKnowsNothingOfIndexing() {
    noClasses()
        .that()
        .resideInAPackage("..internal.input..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..internal.build..")
        .check(MODULE);
  }

  @Test
  void onlyTheCommandsKnowTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..internal.cli", "io.shardwright.mapreduce")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "..cli..")
        .check(MODULE);
  }

  @Test
  void onlyTheRegistryKnowsTheFileFormats() {
    classes()
        .that()
        .areAssignableTo(FileFormat.class)
        .and()
        .resideOutsideOfPackage("..input.spi")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAPackage("..input.format..")
        .check(MODULE);
  }

  @Test
  void aUsersTransformNeedsOnlyTheSchemaPackage() {
    classes()
        .that()
        .resideInAPackage("..mapreduce.transform")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("java..", "org.jspecify..", "io.shardwright.schema")
        .check(MODULE);
  }

  @Test
  void nothingUsesLuceneOrGuava() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.lucene..", "com.google.common..")
        .check(MODULE);
  }

  @Test
  void allPackagesAreNullMarked() {
    MODULE.forEach(
        type ->
            assertThat(type.getPackage().isAnnotatedWith(NullMarked.class))
                .as(type.getName())
                .isTrue());
  }

  private static String[] packages(List<String> layers) {
    return layers.stream()
        .map(name -> "io.shardwright.mapreduce.internal." + name + "..")
        .toArray(String[]::new);
  }
}
