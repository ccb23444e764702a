package dev.smartref.contract;

import dev.smartref.kinds.Kind;
import dev.smartref.kinds.SlotKind;
import dev.smartref.kinds.Trait;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/**
 * Runs a test for each {@link Kind}, and for each {@link SlotKind} if it has a second parameter.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Tag("contract")
@ParameterizedTest(name = "{arguments}")
@ArgumentsSource(ContractTest.Kinds.class)
@interface ContractTest {
  /** Leaves out the kinds that lack one of these. */
  Trait[] needs() default {};

  final class Kinds implements ArgumentsProvider {
    @Override
    public Stream<Arguments> provideArguments(
        ParameterDeclarations parameters, ExtensionContext context) {
      Trait[] needs = context.getRequiredTestMethod().getAnnotation(ContractTest.class).needs();
      Stream<Kind> kinds =
          Stream.of(Kind.values()).filter(kind -> Stream.of(needs).allMatch(kind::has));
      return parameters.getAll().size() == 1
          ? kinds.map(Arguments::of)
          : kinds.flatMap(
              kind -> Stream.of(SlotKind.values()).map(slot -> Arguments.of(kind, slot)));
    }
  }
}
