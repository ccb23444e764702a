package dev.smartref.processor.checker.summary;

import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Kinds;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * What a method or function does. Its subjects are {@link #RECEIVER}, the index of a parameter, a
 * field, and a captured variable. For a container, an effect is on its elements too.
 */
public final class Summary {
  public static final Object RECEIVER = new Object();

  /** The subject whose field {@link Result#FIELD} means. */
  public static final Object RESULT = new Object();

  private final Map<Object, Set<Effect>> effects;
  private final Map<Object, VariableElement> fields;
  public final Result result;
  public final Condition condition;
  public final Failure failure;

  /** The unchecked exceptions that the body is seen to throw. */
  public final Set<Element> thrown;

  private Summary(Builder builder) {
    effects = builder.effects;
    fields = builder.fields;
    result = builder.result;
    condition = builder.condition;
    failure = builder.failure;
    thrown = builder.thrown;
  }

  public Set<Effect> on(@Nullable Object subject) {
    Set<Effect> found = effects.get(subject);
    return found == null ? Set.of() : Collections.unmodifiableSet(found);
  }

  public boolean has(@Nullable Object subject, Effect... any) {
    Set<Effect> found = effects.get(subject);
    if (found != null) {
      for (Effect each : any) {
        if (found.contains(each)) {
          return true;
        }
      }
    }
    return false;
  }

  public boolean hasAnywhere(Effect effect) {
    for (Set<Effect> each : effects.values()) {
      if (each.contains(effect)) {
        return true;
      }
    }
    return false;
  }

  public boolean closes(@Nullable Object subject) {
    return has(subject, Effect.CLOSE, Effect.TAKE, Effect.MOVE, Effect.STORE, Effect.ADOPT);
  }

  /** Whether some path is known to end the duty to close the subject. */
  public boolean ends(@Nullable Object subject) {
    return closes(subject) || has(subject, Effect.HAND_ON, Effect.KEEP_IN_FIELD);
  }

  /** Whether the code may close the subject, or leave that to other code. */
  public boolean releases(@Nullable Object subject) {
    return ends(subject) || has(subject, Effect.EXPOSE, Effect.KEEP, Effect.WRAP, Effect.WRAP_ALL);
  }

  public boolean changes(@Nullable Object subject) {
    return releases(subject) || has(subject, Effect.FILL, Effect.CHANGE, Effect.REMOVE);
  }

  /** Whether the argument is a function that the call is known to run on the receiver's content. */
  public boolean feeds(int index) {
    return has(index, Effect.RUN, Effect.MAY_RUN, Effect.RUN_BRIEFLY, Effect.SUPPLY, Effect.DELETE);
  }

  public @Nullable VariableElement fieldOf(Object subject) {
    return fields.get(subject);
  }

  /** The fields and captured variables among the subjects. */
  public List<VariableElement> variables() {
    List<VariableElement> variables = new ArrayList<>();
    for (Object subject : effects.keySet()) {
      if (subject instanceof VariableElement variable) {
        variables.add(variable);
      }
    }
    return variables;
  }

  /** That of a reference to the method. Its first parameter is the receiver, if it takes one. */
  public Summary asFunction(ExecutableElement method, boolean takesReceiver, Kinds kinds) {
    Builder builder = new Builder().result(result).failure(failure);
    int first = takesReceiver ? 1 : 0;
    Object receiver = takesReceiver ? Integer.valueOf(0) : RECEIVER;
    builder.addAll(receiver, on(RECEIVER));
    if (result == Result.OBJECT
        || result == Result.LENT
        || (result == Result.UNKNOWN && kinds.isView(method.getReturnType()))) {
      builder.add(receiver, Effect.LEND);
    }
    for (int index = 0; index < method.getParameters().size(); index++) {
      TypeMirror type = method.getParameters().get(index).asType();
      Set<Effect> passed = new HashSet<>(on(index));
      if (!kinds.mayBeOwner(type)
          && kinds.of(type) == Kind.OTHER
          && type.getKind() != TypeKind.TYPEVAR) {
        passed.retainAll(Set.of(Effect.LEND, Effect.OUTLIVE, Effect.TAKE));
      }
      builder.addAll(first + index, passed).field(first + index, fieldOf(index));
    }
    return builder.build();
  }

  public Builder toBuilder() {
    Builder builder = new Builder().result(result).condition(condition).failure(failure);
    effects.forEach(builder::addAll);
    builder.fields.putAll(fields);
    builder.thrown.addAll(thrown);
    return builder;
  }

  /** Collects a summary. What it has built also shows what is added later. */
  public static final class Builder {
    private final Map<Object, Set<Effect>> effects = new LinkedHashMap<>();
    private final Map<Object, VariableElement> fields = new HashMap<>();
    private final Set<Element> thrown = new LinkedHashSet<>();
    private Result result = Result.UNKNOWN;
    private Condition condition = Condition.ALWAYS;
    private Failure failure = Failure.DECLARED;

    public Builder add(@Nullable Object subject, Effect effect) {
      if (subject != null) {
        effects.computeIfAbsent(subject, unused -> EnumSet.noneOf(Effect.class)).add(effect);
      }
      return this;
    }

    public Builder addAll(Object subject, Collection<Effect> all) {
      all.forEach(effect -> add(subject, effect));
      return this;
    }

    public Builder set(Object subject, Collection<Effect> all) {
      effects.remove(subject);
      return addAll(subject, all);
    }

    public Builder field(Object subject, @Nullable VariableElement field) {
      if (field != null) {
        fields.put(subject, field);
      }
      return this;
    }

    public Builder result(Result value) {
      result = value;
      return this;
    }

    public Builder condition(Condition value) {
      condition = value;
      return this;
    }

    public Builder failure(Failure value) {
      failure = value;
      return this;
    }

    public Builder thrown(Collection<Element> classes) {
      thrown.addAll(classes);
      return this;
    }

    public Summary build() {
      return new Summary(this);
    }
  }
}
