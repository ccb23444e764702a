package dev.smartref.processor.model;

import com.palantir.javapoet.MethodSpec;
import java.util.List;

/** The methods that the generated subclass overrides, so that a destroyed object refuses them. */
public record GuardPlan(List<Method> methods) {
  public static final GuardPlan NONE = new GuardPlan(List.of());

  /**
   * One override.
   *
   * @param signature the method as the subclass declares it, with no body
   * @param isClose whether it is the {@code close()} of an {@code AutoCloseable}
   * @param taken the names of the parameters that the method takes
   * @param givesOwner whether the caller has to close the result
   */
  public record Method(
      MethodSpec signature, boolean isClose, List<String> taken, boolean givesOwner) {}
}
