package dev.smartref.processor.read;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.DestructionPlan;
import dev.smartref.processor.model.GeneratedNames;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.model.Linkage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Reads the {@link Linkage} of an annotated type. */
public final class LinkageReader {
  private final Elements elements;
  private final Types types;
  private final TypeElement type;

  private LinkageReader(Elements elements, Types types, TypeElement type) {
    this.elements = elements;
    this.types = types;
    this.type = type;
  }

  /** {@code exists} says whether a generated class is compiled already, or will be. */
  public static Linkage read(
      Elements elements,
      Types types,
      TypeElement type,
      DestructionPlan destruction,
      Predicate<ClassName> exists) {
    return new LinkageReader(elements, types, type).read(destruction, exists);
  }

  private Linkage read(DestructionPlan destruction, Predicate<ClassName> exists) {
    return new Linkage(
        Nesting.outwardFrom(type).stream().map(this::binaryName).toList(),
        byName(hiddenFields(destruction), this::describeField),
        byName(
            DestructionReader.markedMethods(type),
            method -> "()" + describe(method.getReturnType())),
        destructionMethods(),
        base().filter(base -> exists.test(base.name())),
        isFoundOnlyByName() && !mayBeAService());
  }

  /** A program may own objects of such a class, and name none of its generated classes. */
  private boolean isFoundOnlyByName() {
    return Hierarchy.isSubtype(type, Library.COUNTED)
        && Hierarchy.selfAndSupertypes(type).stream().skip(1).anyMatch(LinkageReader::isAnnotated);
  }

  /** {@code ServiceLoader} would take the descriptor for a provider, and fail. */
  private boolean mayBeAService() {
    return Hierarchy.isAbstract(type);
  }

  /** The Eclipse compiler would add an error for each use of a field whose type is missing. */
  private Stream<VariableElement> hiddenFields(DestructionPlan destruction) {
    Set<String> owned =
        destruction.fields().stream().map(DestructionPlan.OwnedField::name).collect(toSet());
    return DestructionReader.candidateFields(type).stream()
        .filter(field -> owned.contains(nameOf(field)))
        .filter(
            field ->
                field.getModifiers().contains(Modifier.PRIVATE)
                    || destruction.doubts(nameOf(field))
                    || !Mentions.in(field.asType()).allExist());
  }

  private List<Linkage.Methods> destructionMethods() {
    List<TypeElement> classes =
        Stream.concat(Stream.of(type), Hierarchy.superclasses(type).stream())
            .filter(each -> !ClassName.get(each).equals(ClassName.OBJECT))
            .toList();
    Set<String> names =
        Stream.concat(
                classes.stream()
                    .flatMap(DestructionReader::markedMethods)
                    .map(LinkageReader::nameOf),
                Stream.of("close").filter(close -> Hierarchy.isSubtype(type, AutoCloseable.class)))
            .collect(toSet());
    return classes.stream()
        .map(
            each ->
                new Linkage.Methods(
                    binaryName(each),
                    withoutParameters(each)
                        .map(LinkageReader::nameOf)
                        .filter(names::contains)
                        .sorted()
                        .distinct()
                        .toList()))
        .toList();
  }

  private Optional<Linkage.Base> base() {
    String here = Nesting.packageOf(type);
    return Hierarchy.superclasses(type).stream()
        .filter(LinkageReader::isAnnotated)
        .findFirst()
        // Another module may not export the package of an indirect superclass.
        .filter(
            base ->
                Nesting.isVisibleIn(here, base)
                    && (base.equals(types.asElement(type.getSuperclass()))
                        || Lookup.moduleOf(elements, base).equals(Lookup.moduleOf(elements, type))))
        .map(
            base -> {
              GeneratedNames names = Stems.namesOf(base);
              boolean near = names.packageName().equals(here);
              return new Linkage.Base(near ? names.descriptor() : names.ref(), near);
            });
  }

  private String describeField(VariableElement field) {
    return KotlinProperty.behind(field)
        .map(KotlinProperty::descriptorToFind)
        .orElseGet(() -> describe(field.asType()));
  }

  private String describe(TypeMirror declared) {
    // A missing type has no erasure to ask for. The compilation fails, or reflection finds the
    // member.
    TypeMirror erased = declared.getKind() == TypeKind.ERROR ? declared : types.erasure(declared);
    return switch (erased.getKind()) {
      case VOID -> "V";
      case BOOLEAN -> "Z";
      case LONG -> "J";
      case BYTE, CHAR, SHORT, INT, FLOAT, DOUBLE -> erased.getKind().name().substring(0, 1);
      case ARRAY -> "[" + describe(((ArrayType) erased).getComponentType());
      case DECLARED -> "L" + binaryName(Hierarchy.elementOf(erased)).replace('.', '/') + ";";
      default -> Object.class.descriptorString();
    };
  }

  private String binaryName(TypeElement element) {
    return elements.getBinaryName(element).toString();
  }

  private static <E extends Element> Map<String, String> byName(
      Stream<E> members, Function<E, String> descriptor) {
    return members.collect(
        toMap(LinkageReader::nameOf, descriptor, (first, duplicate) -> first, TreeMap::new));
  }

  private static Stream<ExecutableElement> withoutParameters(TypeElement owner) {
    return ElementFilter.methodsIn(owner.getEnclosedElements()).stream()
        .filter(method -> method.getParameters().isEmpty());
  }

  private static boolean isAnnotated(TypeElement element) {
    return Annotations.has(element, Library.INTRUSIVE);
  }

  private static String nameOf(Element member) {
    return member.getSimpleName().toString();
  }
}
