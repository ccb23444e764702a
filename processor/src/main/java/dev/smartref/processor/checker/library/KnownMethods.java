package dev.smartref.processor.checker.library;

import static dev.smartref.processor.checker.library.Effect.*;
import static dev.smartref.processor.checker.library.Effect.PRINT;

import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Kinds;
import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The table of known methods. A name with {@code /n} is the overload with n parameters, and comes
 * before the bare name.
 */
public final class KnownMethods {
  /** Those of every handle, also of one that a release without {@code @Takes} generated. */
  private static final Table HANDLES =
      new Table()
          .with(MAKE, "make makeCyclic makeList allocate")
          .with(ADOPT, "adopt atomic/1 readMostly/1")
          .with(EMPTY, "empty atomic/0 readMostly/0 open create")
          .with(CLOSE, "close reset")
          .with(MOVE, "move share")
          .with(MOVE_ARGUMENT, "take")
          .with(DETACH, "detach")
          .with(COPY, "copy copyOrThrow weak alias")
          .with(COPY_ARGUMENT, "cast tryCast from tryFrom")
          .with(LOAD, "load lock lockOrThrow")
          .with(LOAD_OR_MAKE, "loadOrMake")
          .with(READ, "read")
          .with(GET, "get")
          .with(GET_OR_NULL, "getOrNull")
          .with(IS_PRESENT, "isPresent")
          .with(ASSIGN, "assign")
          .with(SWAP, "swap")
          .with(STORE, "store exchange")
          .with(COMPARE_AND_SET, "compareAndSet")
          .with(ADD_TO_GROUP, "add")
          .with(DRAIN, "remove clear")
          .with(UNWIND, "unwind");

  private static final Set<String> NEVER_EMPTY =
      Set.of(
          "make",
          "makeCyclic",
          "makeList",
          "allocate",
          "adopt",
          "alias",
          "copyOrThrow",
          "from",
          "lockOrThrow",
          "loadOrMake");

  /** Those of collections, maps, entries, iterators, streams and optionals. */
  private static final Table CONTAINERS =
      new Table()
          .with(ADD, "add addFirst addLast addElement push put/1 putFirst/1 putLast/1 transfer")
          .with(OFFER, "offer offerFirst offerLast")
          .with(PUT, "put/2 set replace/2 setValue")
          .with(PUT_IF_ABSENT, "putIfAbsent")
          .with(COMPUTE_IF_ABSENT, "computeIfAbsent")
          .with(LOOK_UP, "get/1 getFirst getLast peek/0 peekFirst peekLast element")
          .with(NEXT, "next previous getValue getKey get/0 orElse orElseThrow getOrDefault")
          .with(GIVE_BACK, "remove removeFirst removeLast poll pollFirst pollLast pop")
          .with(GIVE_BACK, "take takeFirst takeLast")
          .with(DROP, "clear removeIf removeAll retainAll")
          .with(VIEW, "values entrySet keySet iterator listIterator descendingIterator reversed")
          .with(VIEW, "subList headMap tailMap subMap descendingMap firstEntry lastEntry")
          .with(VIEW, "floorEntry ceilingEntry lowerEntry higherEntry")
          .with(VIEW, "stream filter sorted limit skip peek/1 findFirst findAny min max")
          .with(CONTAINS_KEY, "containsKey")
          .with(IS_EMPTY, "isEmpty")
          .with(QUERY, "size contains containsValue indexOf hasNext isPresent firstKey lastKey")
          .with(QUERY, "forEach forEachRemaining ifPresent ifPresentOrElse sort toString count")
          .with(QUERY, "map mapToInt mapToLong mapToDouble anyMatch allMatch noneMatch");

  /** By the class that declares the method, or any of its supertypes. */
  private static final Map<String, Table> BY_CLASS = new HashMap<>();

  static {
    in("java.lang.AutoCloseable").with(CLOSE_RESOURCE, "close/0");
    in("java.lang.System").with(NEVER_RETURNS, "exit");
    in("java.io.PrintStream").with(PRINT, "print println printf format");
    in("java.io.PrintWriter").with(PRINT, "print println printf format");
    in("java.lang.String").with(PRINT, "valueOf format formatted");
    in("java.lang.StringBuilder").with(PRINT, "append");
    in("java.util.logging.Logger").with(PRINT, "log");
    in("org.slf4j.Logger").with(PRINT, "trace debug info warn error");
    in("java.util.Objects")
        .with(PRINT, "toString")
        .with(PASS_THROUGH, "requireNonNull")
        .with(IS_NULL, "isNull")
        .with(IS_NOT_NULL, "nonNull");
    in("com.google.common.base.Preconditions")
        .with(PASS_THROUGH, "checkNotNull")
        .with(ASSUME_TRUE, "checkState checkArgument");
    in("org.junit.jupiter.api.Assertions")
        .with(ASSUME_TRUE, "assertTrue")
        .with(ASSUME_FALSE, "assertFalse")
        .with(NEVER_RETURNS, "fail");
    in("org.junit.Assert")
        .with(ASSUME_TRUE, "assertTrue/1")
        .with(ASSUME_FALSE, "assertFalse/1")
        .with(NEVER_RETURNS, "fail");

    in("java.util.List").with(COLLECT, "of copyOf");
    in("java.util.Set").with(COLLECT, "of copyOf");
    in("java.util.Map").with(COLLECT, "of copyOf").with(KEEP, "put putIfAbsent");
    in("java.util.Arrays").with(COLLECT, "asList");
    in("java.util.Optional").with(COLLECT, "of ofNullable empty");
    in("java.util.Collection").with(KEEP, "add addFirst addLast offer push put");
    in("java.util.concurrent.atomic.AtomicReference").with(KEEP, "set getAndSet");
    in("java.util.concurrent.atomic.AtomicBoolean").with(GUARD, "compareAndSet getAndSet");

    in("java.util.concurrent.Executor")
        .with(LAUNCH, "execute submit schedule scheduleAtFixedRate scheduleWithFixedDelay")
        .with(AWAIT, "awaitTermination awaitQuiescence close");
    in("java.util.concurrent.CompletionService").with(LAUNCH, "submit").with(AWAIT, "take poll");
    in("java.util.concurrent.CompletionStage")
        .with(LAUNCH, "runAsync supplyAsync thenRun thenAccept thenApply thenCompose thenCombine")
        .with(LAUNCH, "thenRunAsync thenAcceptAsync thenApplyAsync thenComposeAsync")
        .with(LAUNCH, "whenComplete whenCompleteAsync handle handleAsync exceptionally");
    in("dev.smartref.RefTasks").with(LAUNCH, "runAsync supplyAsync thenUse");
    in("java.util.Timer").with(LAUNCH, "schedule scheduleAtFixedRate");
    in("java.lang.Thread").with(LAUNCH, "<init> startVirtualThread").with(AWAIT, "join");
    in("java.lang.Thread.Builder").with(LAUNCH, "start");
    in("java.util.concurrent.FutureTask").with(PASS_THROUGH, "<init>");
    in("java.util.concurrent.Future").with(AWAIT, "get join isDone").with(KEEP, "complete");
    in("java.util.concurrent.CountDownLatch").with(AWAIT, "await");
    in("java.util.concurrent.CyclicBarrier").with(AWAIT, "await");
    in("java.util.concurrent.Phaser").with(AWAIT, "arriveAndAwaitAdvance awaitAdvance");
    in("java.util.concurrent.Semaphore").with(AWAIT, "acquire acquireUninterruptibly");
    in("java.util.concurrent.BlockingQueue").with(AWAIT, "take");
  }

  /** A method that is given one of these may wait for it. */
  private static final List<String> AWAITABLE =
      List.of(
          "java.util.concurrent.Future",
          "java.util.concurrent.ExecutorService",
          "java.util.concurrent.CountDownLatch",
          "java.lang.Thread");

  /** A test passes a lambda of these types to see it throw. */
  private static final List<String> EXPECTED_TO_FAIL =
      List.of(
          "org.junit.jupiter.api.function.Executable",
          "org.junit.function.ThrowingRunnable",
          "org.assertj.core.api.ThrowableAssert.ThrowingCallable",
          "org.testng.Assert.ThrowingRunnable");

  private KnownMethods() {}

  /** The effect of a call, given the kinds of its receiver and its result. */
  public static Effect effectOf(Kinds kinds, ExecutableElement method, Kind receiver, Kind result) {
    Element owner = Objects.requireNonNull(method.getEnclosingElement());
    if (kinds.isHandleClass(owner)) {
      Effect effect = HANDLES.find(method, ASK);
      // SharedRef's casts are on the handle, and the generated ones are static.
      return effect == COPY_ARGUMENT && !Signatures.isStatic(method) ? COPY : effect;
    }
    if (receiver == Kind.CONTAINER) {
      Effect effect = CONTAINERS.find(method, EXPOSE);
      TypeKind returned = method.getReturnType().getKind();
      return effect == GIVE_BACK && (returned == TypeKind.VOID || returned == TypeKind.BOOLEAN)
          ? DROP
          : effect;
    }
    if (result == Kind.CONTAINER
        && method.getKind() == ElementKind.CONSTRUCTOR
        && owner.toString().startsWith("java.util.")) {
      return COLLECT;
    }
    if (Annotations.has(method, Library.DESTRUCTOR)) {
      return CLOSE_RESOURCE;
    }
    for (String type : kinds.supertypesOf(owner)) {
      Table table = BY_CLASS.get(type);
      Effect effect = table == null ? BY_SIGNATURE : table.find(method, BY_SIGNATURE);
      if (effect != BY_SIGNATURE) {
        return effect;
      }
    }
    return BY_SIGNATURE;
  }

  /** Whether a method of a handle, of this name, throws rather than give an empty one. */
  public static boolean isNeverEmpty(String name) {
    return NEVER_EMPTY.contains(name);
  }

  /** Whether the type is something to wait for, or a collection of such. */
  public static boolean isAwaitable(Kinds kinds, @Nullable TypeMirror type) {
    for (DeclaredType each : Kinds.classesOf(type)) {
      if (!Collections.disjoint(kinds.supertypesOf(each.asElement()), AWAITABLE)) {
        return true;
      }
      for (TypeMirror argument : each.getTypeArguments()) {
        if (AWAITABLE.stream().anyMatch(name -> kinds.isA(argument, name))) {
          return true;
        }
      }
    }
    return false;
  }

  public static boolean isExpectedToFail(Kinds kinds, @Nullable TypeMirror lambda) {
    return EXPECTED_TO_FAIL.stream().anyMatch(name -> kinds.isA(lambda, name));
  }

  private static Table in(String type) {
    return BY_CLASS.computeIfAbsent(type, unused -> new Table());
  }

  private static final class Table {
    private final Map<String, Effect> effects = new HashMap<>();

    Table with(Effect effect, String names) {
      for (String name : names.split(" ", -1)) {
        effects.put(name, effect);
      }
      return this;
    }

    Effect find(ExecutableElement method, Effect otherwise) {
      String name = method.getSimpleName().toString();
      Effect overload = effects.get(name + "/" + method.getParameters().size());
      return overload == null ? effects.getOrDefault(name, otherwise) : overload;
    }
  }
}
