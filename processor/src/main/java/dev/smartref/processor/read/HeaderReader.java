package dev.smartref.processor.read;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeVariableName;
import dev.smartref.processor.model.GeneratedNames;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Library;
import java.util.List;
import java.util.stream.IntStream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;

/** Reads the {@link Header} of an annotated type. */
public final class HeaderReader {
  /**
   * Looked up in place of {@code Owning}: the Eclipse compiler aborts on a lookup of a missing
   * class that a class file, here the runtime's, mentions.
   */
  private static final ClassName BESIDE_OWNING = Library.OWNING.peerClass("MustCallUnknown");

  private HeaderReader() {}

  /** Whether everything that the header mentions exists yet. */
  public static boolean isReady(TypeElement type) {
    return Stems.isKnown(type) && Mentions.inBoundsOf(type).allExist();
  }

  /** Reads any type: one that generated code could not name gets handles to {@code Object}. */
  public static Header read(Elements elements, TypeElement type) {
    GeneratedNames names = Stems.namesOf(type);
    List<TypeElement> outward = Nesting.outwardFrom(type);
    boolean nameable = isNameable(type);
    return new Header(
        names,
        nameable ? ClassName.get(type) : ClassName.OBJECT,
        nameable ? TypeScope.of(type).declare(type.getTypeParameters()) : unboundedVariables(type),
        outward.stream().allMatch(Nesting::isPublicOrProtected),
        !type.getKind().isInterface(),
        outward.stream()
            .flatMap(each -> CarriedAnnotations.deprecation(elements, each).stream())
            .findFirst(),
        new CarriedAnnotations(names.packageName()).nullnessDefaults(outward),
        Lookup.visibleFrom(elements, type, BESIDE_OWNING).isPresent());
  }

  /** Whether generated code can write the type with its bounds. */
  public static boolean isNameable(TypeElement type) {
    String packageName = Nesting.packageOf(type);
    Mentions bounds = Mentions.inBoundsOf(type);
    return Nesting.isVisibleIn(packageName, type)
        && !Nesting.isInner(type)
        && bounds.allExist()
        && bounds.areVisibleIn(packageName);
  }

  private static List<TypeVariableName> unboundedVariables(TypeElement type) {
    return IntStream.range(0, type.getTypeParameters().size())
        .mapToObj(index -> TypeVariableName.get("T" + index))
        .toList();
  }
}
