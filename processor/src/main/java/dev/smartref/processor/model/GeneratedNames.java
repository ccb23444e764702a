package dev.smartref.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;

/** The names of the classes generated for one annotated type. */
public record GeneratedNames(String packageName, String stem) {
  public ClassName ref() {
    return withSuffix("Ref");
  }

  public ClassName weak() {
    return withSuffix("Weak");
  }

  /** Serialized objects bear this name, so it never changes. */
  public ClassName subclass() {
    return withSuffix("_Intrusive");
  }

  /** The runtime looks this class up by name. */
  public ClassName descriptor() {
    return withSuffix("_IntrusiveType");
  }

  public ClassName factories() {
    return withSuffix("_Factories");
  }

  public ClassName placeholder() {
    return withSuffix("_Placeholder");
  }

  /** The name of a file that no code uses: it only steers the rounds of the compiler. */
  public ClassName roundMarker(int round) {
    return withSuffix("_Round" + round);
  }

  /** Every class that may be generated. */
  public List<ClassName> all() {
    return List.of(ref(), weak(), subclass(), descriptor(), factories(), placeholder());
  }

  private ClassName withSuffix(String suffix) {
    return ClassName.get(packageName, stem + suffix);
  }
}
