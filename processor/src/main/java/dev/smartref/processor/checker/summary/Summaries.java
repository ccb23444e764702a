package dev.smartref.processor.checker.summary;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Source;
import dev.smartref.processor.checker.source.Supertypes;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * Gives the summary of a method whose body is out of sight. One instance serves a whole compilation
 * in one mode.
 */
public final class Summaries {
  /** The table's name for every class of smartref's owners, generated ones too. */
  private static final String ANY_HANDLE = "dev.smartref.AnyHandle";

  private static final Models KNOWN =
      Models.shipped("smartref.models", "jdk.models", "libraries.models");

  private record Called(ExecutableElement method, Element receiver, String collector) {}

  private final Source source;
  private final Conventions conventions;
  private final Map<ExecutableElement, Summary> declared = new HashMap<>();
  private final Map<Called, Summary> called = new HashMap<>();

  /** It reads only types from the source, so any file of the compilation will do. */
  public Summaries(Source source, Models models) {
    this.source = source;
    conventions = new Conventions(source, models);
  }

  /** What the method's own body is held to. */
  public Summary declaredBy(ExecutableElement method) {
    return declared.computeIfAbsent(method, conventions::of);
  }

  public boolean isAnnotated(ExecutableElement method, int index) {
    return conventions.annotationOf(method, index) != null;
  }

  public boolean isAnnotated(ExecutableElement method) {
    return conventions.annotationOf(method) != null;
  }

  public boolean isOpaque(ExecutableElement method) {
    return conventions.isOpaque(method);
  }

  /** Of a private method whose body cannot be asked, as in a recursion, nothing is known. */
  public Summary ofUnreadBody(ExecutableElement method) {
    Summary declaration = ofCall(method, null, List.of());
    if (source.mode.firstEdition() || method.getKind() == ElementKind.CONSTRUCTOR) {
      return declaration;
    }
    Summary.Builder summary = declaration.toBuilder();
    IntStream.range(0, method.getParameters().size())
        .filter(index -> !isAnnotated(method, index))
        .forEach(index -> summary.set(index, Set.of(Effect.EXPOSE)));
    return summary.result(isAnnotated(method) ? declaration.result : Result.UNKNOWN).build();
  }

  /** What a call does. The receiver's type may say more than the class that declares the method. */
  public Summary ofCall(
      ExecutableElement method, @Nullable TypeMirror receiver, List<? extends Tree> arguments) {
    TypeElement owner = Signatures.ownerOf(method);
    Element type =
        receiver instanceof DeclaredType named
                && source.supertypes.of(named.asElement()).containsAll(source.supertypes.of(owner))
            ? named.asElement()
            : owner;
    Called key = new Called(method, type, collectorIn(arguments));
    Summary summary = called.get(key);
    if (summary == null) {
      summary = find(method, type, key.collector());
      called.put(key, summary);
    }
    return summary;
  }

  /** The name of the method of {@code Collectors} that makes the only argument, if one does. */
  private String collectorIn(List<? extends Tree> arguments) {
    return arguments.size() == 1
            && arguments.get(0) instanceof MethodInvocationTree call
            && source.elementOf(call) instanceof ExecutableElement maker
            && Supertypes.isExactly(
                Signatures.ownerOf(maker).asType(), "java.util.stream.Collectors")
        ? maker.getSimpleName().toString()
        : "";
  }

  private boolean applies(Model model, String collector) {
    return (!source.mode.firstEdition() || model.words().contains("1"))
        && (model.words().contains("with=" + collector)
            || model.words().stream().noneMatch(word -> word.startsWith("with=")));
  }

  private Summary find(ExecutableElement method, Element type, String collector) {
    Summary byDeclaration = declaredBy(method);
    Set<String> names = new HashSet<>(source.supertypes.of(type));
    boolean ofAHandle = conventions.isOfAHandle(method);
    if (ofAHandle) {
      names.add(ANY_HANDLE);
    }
    Model model = KNOWN.find(names, method, each -> applies(each, collector));
    Summary.Builder summary = byDeclaration.toBuilder();
    if (model != null) {
      apply(model, method, summary);
    } else if (ofAHandle) {
      summary.set(Summary.RECEIVER, Set.of(Effect.ASK)).failure(Failure.SELDOM_FAILS);
      IntStream.range(0, method.getParameters().size())
          .forEach(index -> summary.set(index, Set.of(Effect.ASK)));
      summary.result(Result.INDEPENDENT);
    } else if (Annotations.has(method, Library.DESTRUCTOR)) {
      summary.set(Summary.RECEIVER, Set.of(Effect.CLOSE));
    } else if (source.kinds.isContainerClass(type) || source.kinds.isFuture(type.asType())) {
      summary.add(Summary.RECEIVER, Effect.EXPOSE);
      if (source.mode.firstEdition() && source.kinds.isContainerClass(type)) {
        IntStream.range(0, method.getParameters().size())
            .forEach(index -> summary.set(index, Set.of(Effect.EXPOSE)));
        summary.result(Result.UNKNOWN);
      }
    } else if (isImplicitCanonical(method)) {
      keepComponents(method, summary);
    } else if (method.getKind() == ElementKind.CONSTRUCTOR
        && type.getKind() == ElementKind.RECORD) {
      mayKeepComponents(method, summary);
    }
    return summary.build();
  }

  private boolean isImplicitCanonical(ExecutableElement method) {
    return !source.mode.firstEdition()
        && method.getKind() == ElementKind.CONSTRUCTOR
        && Signatures.ownerOf(method).getKind() == ElementKind.RECORD
        && source.elements.getOrigin(method) == Elements.Origin.MANDATED;
  }

  private void keepComponents(ExecutableElement constructor, Summary.Builder summary) {
    forEachComponent(
        constructor,
        (index, component) ->
            summary
                .set(index, Set.of(Signatures.isBorrowed(component) ? Effect.LEND : Effect.WRAP))
                .field(index, component));
    summary.failure(Failure.CANNOT_FAIL);
    if (!declaredBy(constructor).hasAnywhere(Effect.TAKE)) {
      summary.result(Result.WRAPPER);
    }
  }

  /** A constructor that is out of sight may copy what it is given, or keep it as it is. */
  private void mayKeepComponents(ExecutableElement constructor, Summary.Builder summary) {
    forEachComponent(
        constructor,
        (index, component) ->
            summary.set(
                index,
                source.mode.firstEdition()
                    ? Set.of(Effect.EXPOSE, Effect.MAY_COPY)
                    : Set.of(Effect.WRAP, Effect.MAY_COPY)));
    if (!declaredBy(constructor).hasAnywhere(Effect.TAKE) && !source.mode.firstEdition()) {
      summary.result(Result.WRAPPER);
    }
  }

  private void forEachComponent(
      ExecutableElement constructor, BiConsumer<Integer, VariableElement> action) {
    for (int index = 0; index < constructor.getParameters().size(); index++) {
      VariableElement component =
          Signatures.componentNamedLike(constructor.getParameters().get(index), constructor);
      if (component != null && !isAnnotated(constructor, index)) {
        action.accept(index, component);
      }
    }
  }

  /** A user's annotation on an override wins over the table, but not smartref's own. */
  private void apply(Model model, ExecutableElement method, Summary.Builder summary) {
    boolean mayBeAnnotated = !conventions.isOfAHandle(method);
    for (int index = 0; index < method.getParameters().size(); index++) {
      Set<String> words = model.wordsOf(index);
      if (!words.isEmpty() && !(mayBeAnnotated && isAnnotated(method, index))) {
        summary.set(index, words.stream().map(Effect::valueOf).toList());
      }
    }
    Set<Effect> onReceiver = EnumSet.noneOf(Effect.class);
    for (String word : model.words()) {
      String name = word.substring(word.indexOf('=') + 1);
      if (word.startsWith("this=")) {
        onReceiver.add(Effect.valueOf(name));
      } else if (word.startsWith("all=")) {
        applyToAll(Effect.valueOf(name), method, summary);
      } else if (word.startsWith("gives=") && !(mayBeAnnotated && isAnnotated(method))) {
        summary.result(Result.valueOf(name));
      } else if (word.startsWith("keeps=")) {
        summary.condition(Condition.valueOf(name));
      } else if (word.startsWith("call=")) {
        summary.failure(Failure.valueOf(name));
      }
    }
    if (!onReceiver.isEmpty()) {
      summary.set(Summary.RECEIVER, onReceiver);
    }
  }

  /**
   * That the callee may keep a copy is said beside what it does, and any other effect in its place.
   */
  private static void applyToAll(Effect effect, ExecutableElement method, Summary.Builder summary) {
    for (int index = 0; index < method.getParameters().size(); index++) {
      if (effect == Effect.MAY_COPY) {
        summary.add(index, effect);
      } else {
        summary.set(index, Set.of(effect));
      }
    }
  }
}
