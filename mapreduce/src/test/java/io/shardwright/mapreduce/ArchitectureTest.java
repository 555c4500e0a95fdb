package io.shardwright.mapreduce;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption.DoNotIncludeTests;
import io.shardwright.mapreduce.internal.input.spi.FileFormat;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .withImportOption(new DoNotIncludeTests())
          .importPackagesOf(Main.class);

  @Test
  void packagesFormLayers() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(MODULE);
  }

  @Test
  void readingKnowsNothingOfTheJob() {
    noClasses()
        .that()
        .resideInAPackage("..internal.input..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..internal.task..",
            "..internal.job..",
            "..mapreduce.internal.document..",
            "..internal.build..")
        .check(MODULE);
  }

  @Test
  void readingKnowsNothingOfTheCommandLine() {
    noClasses()
        .that()
        .resideInAnyPackage("..internal.input..", "..mapreduce.internal.document..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "..cli..", "..command..")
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
}
