package io.shardwright;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.shardwright.schema.FieldType;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.shardwright");

  /** The layers of the manual, from the bottom up. Each is a group with its public packages. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("internal.util", "store"),
          List.of("internal.analysis", "analysis"),
          List.of("internal.document", "schema"),
          List.of("internal.codec", "segment"),
          List.of("internal.search", "search", "queryparser", "highlight"),
          List.of("internal.index", "index", "merge"),
          List.of("internal.build", "shard", "routing"),
          List.of("internal.export"));

  @Test
  void aLayerUsesOnlyThoseBelowIt() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(CLASSES);
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(List.of(LAYERS.get(layer))))
          .check(CLASSES);
    }
  }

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
        .resideInAPackage("io.shardwright.internal.codec..")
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

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> "io.shardwright." + name + "..")
        .toArray(String[]::new);
  }
}
