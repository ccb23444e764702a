package dev.smartref;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.smartref.spi.IntrusiveType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The way through the runtime runs in one direction. */
@Tag("large")
class LayersTest {
  private static final JavaClasses RUNTIME =
      new ClassFileImporter()
          .importUrl(Ref.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void theInternalPackagesHaveNoCycle() {
    slices().matching("dev.smartref.internal.(*)..").should().beFreeOfCycles().check(RUNTIME);
  }

  @Test
  void theToolsUseNoneOfThem() {
    noClasses()
        .that()
        .resideInAPackage("dev.smartref.internal")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.smartref.internal.*..")
        .check(RUNTIME);
  }

  @Test
  void onlyTheReleasedEntryPointLeadsToTheAdapter() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.smartref.internal.released")
        .and()
        .doNotBelongToAnyOf(IntrusiveType.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.smartref.internal.released")
        .check(RUNTIME);
  }
}
