package io.shardwright;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.shardwright.schema.FieldType;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.shardwright");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.shardwright.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theEngineIsAPlainLibrary() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.hadoop..", "picocli..")
        .check(CLASSES);
  }

  @Test
  void onlyTheBridgeImportsLucene() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.shardwright.internal.export.lucene")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.lucene..", "org.tartarus..")
        .check(CLASSES);
  }

  @Test
  void searchingKnowsNothingOfTheFormat() {
    noClasses()
        .that()
        .resideInAnyPackage("io.shardwright.search..", "io.shardwright.queryparser..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.shardwright.internal.codec.format",
            "io.shardwright.internal.codec.postings",
            "io.shardwright.internal.codec.terms",
            "io.shardwright.internal.codec.stored",
            "io.shardwright.internal.codec.column")
        .check(CLASSES);
  }

  @Test
  void theIndexStructuresAskALayoutAndNotAType() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "io.shardwright.internal.codec.format",
            "io.shardwright.internal.index.merge",
            "io.shardwright.internal.index.check",
            "io.shardwright.internal.codec.postings",
            "io.shardwright.internal.codec.terms",
            "io.shardwright.internal.codec.column")
        .should()
        .accessFieldWhere(target(owner(type(FieldType.class))))
        .check(CLASSES);
  }

  @Test
  void everyPackageDeclaresItsNullness() {
    assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }
}
