package dev.smartref;

import static com.google.common.truth.Truth.assertThat;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.smartref.spi.AbstractRef;
import dev.smartref.spi.AbstractType;
import dev.smartref.spi.IntrusiveType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The way through the runtime runs in one direction. */
@Tag("large")
class LayersTest {
  private static final JavaClasses RUNTIME =
      new ClassFileImporter()
          .importUrl(Ref.class.getProtectionDomain().getCodeSource().getLocation());

  /** As in the table of the architecture page, from the top. */
  private static final List<String> LAYERS =
      List.of(
          "released",
          "intrusive",
          "tasks",
          "containers",
          "slots",
          "handles",
          "leaks",
          "counts",
          "fields",
          "destruction");

  @Test
  void eachInternalPackageUsesOnlyThoseBelowIt() {
    for (JavaPackage layer : RUNTIME.getPackage("dev.smartref.internal").getSubpackages()) {
      assertThat(LAYERS).contains(layer.getRelativeName());
      String[] above =
          LAYERS.subList(0, LAYERS.indexOf(layer.getRelativeName())).stream()
              .map(name -> "dev.smartref.internal." + name)
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(layer.getName())
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(RUNTIME);
    }
  }

  /** The compatibility check skips the internal packages, so it would miss a change there. */
  @ParameterizedTest
  @ValueSource(classes = {AbstractType.class, AbstractRef.class})
  void whatGeneratedCodeMayOverrideIsDeclaredInTheSpi(Class<?> base) {
    List<Method> overridable =
        Stream.of(base.getSuperclass().getDeclaredMethods())
            .filter(method -> Modifier.isProtected(method.getModifiers()))
            .toList();

    assertThat(overridable).isNotEmpty();
    for (Method method : overridable) {
      assertDoesNotThrow(
          () -> base.getDeclaredMethod(method.getName(), method.getParameterTypes()));
    }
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
