package dev.smartref.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.Optional;

/** The names of the classes generated for one annotated type. */
public record GeneratedNames(String packageName, String stem) {
  /** The names among which a top-level class's would be, if it ends as one of them does. */
  public static Optional<GeneratedNames> thatInclude(ClassName name) {
    String simple = name.simpleName();
    return new GeneratedNames("", "_")
        .all().stream()
            .map(sample -> sample.simpleName().substring(1))
            .filter(
                suffix ->
                    name.enclosingClassName() == null
                        && simple.endsWith(suffix)
                        && !simple.equals(suffix))
            .map(
                suffix ->
                    new GeneratedNames(
                        name.packageName(), simple.substring(0, simple.length() - suffix.length())))
            .findFirst();
  }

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
