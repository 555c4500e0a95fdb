package io.shardwright.deployer;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.shardwright.deployer.internal.cli.Cli;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .importUrl(Cli.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void groupsFormLayers() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("util")
        .definedBy("..internal.util")
        .layer("fs")
        .definedBy("..internal.fs..", "io.shardwright.hadoop")
        .layer("store")
        .definedBy("..internal.store..", "io.shardwright.deploy")
        .layer("search")
        .definedBy("..internal.search")
        .layer("http")
        .definedBy("..internal.http")
        .layer("serve")
        .definedBy("..internal.serve..", "io.shardwright.content")
        .layer("cluster")
        .definedBy("..internal.cluster..", "io.shardwright.client")
        .layer("cli")
        .definedBy("..internal.cli..")
        .whereLayer("util")
        .mayNotAccessAnyLayer()
        .whereLayer("fs")
        .mayOnlyAccessLayers("util")
        .whereLayer("store")
        .mayOnlyAccessLayers("util", "fs")
        .whereLayer("search")
        .mayOnlyAccessLayers("util")
        .whereLayer("http")
        .mayOnlyAccessLayers("util")
        .whereLayer("serve")
        .mayOnlyAccessLayers("util", "fs", "store", "search", "http")
        .whereLayer("cluster")
        .mayOnlyAccessLayers("util", "fs", "store", "search", "http", "serve")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(MODULE);
  }

  @Test
  void theCommitLogNeedsNoFileSystem() {
    noClasses()
        .that()
        .resideInAPackage("..internal.store.log")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("FileSystemVolume")
        .check(MODULE);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.shardwright.(**)").should().beFreeOfCycles().check(MODULE);
  }

  @Test
  void onlyOnePackageKnowsZooKeeper() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.cluster.zookeeper")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.zookeeper..", "org.apache.curator..")
        .check(MODULE);
  }

  @Test
  void onlyTheCommandLineKnowsPicocli() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(MODULE);
  }

  @Test
  void nothingNeedsMapReduceOrLucene() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.hadoop.mapreduce..", "org.apache.hadoop.mapred..", "org.apache.lucene..")
        .check(MODULE);
  }

  @Test
  void onlyTheCommandLineTouchesTheProcess() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..internal.cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(MODULE);
  }
}
