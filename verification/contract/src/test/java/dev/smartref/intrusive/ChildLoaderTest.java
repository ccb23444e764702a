package dev.smartref.intrusive;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.smartref.kinds.FreshClasses;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the tests of generated classes again from a loader below the runtime's, as in an application
 * server. The runtime works out a class's steps once, so only this way does each test see it do so.
 */
class ChildLoaderTest {
  static Stream<Arguments> tests() {
    return Stream.of(HierarchyOrderTest.class, UnconfineTest.class)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> method.isAnnotationPresent(Test.class))
        .sorted(Comparator.comparing(Method::getName))
        .map(method -> Arguments.of(method.getDeclaringClass().getName(), method.getName()));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("tests")
  void passes(String className, String methodName) throws Exception {
    Class<?> type =
        new FreshClasses(getClass().getClassLoader(), "dev.smartref.intrusive.")
            .loadClass(className);
    Constructor<?> constructor = type.getDeclaredConstructor();
    Method test = type.getDeclaredMethod(methodName);
    constructor.setAccessible(true);
    test.setAccessible(true);

    assertDoesNotThrow(() -> test.invoke(constructor.newInstance()));
  }
}
