package dev.smartref.processor.harness;

import dev.smartref.processor.IntrusiveProcessor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Runs smartref's processor as Gradle and IDEs do: behind wrappers that watch the files. */
public final class WrappedProcessor extends AbstractProcessor {
  private static final Set<Class<?>> WRAPPED =
      Set.of(Filer.class, Messager.class, Elements.class, Types.class);

  private final Processor delegate = new IntrusiveProcessor();
  private final Map<String, List<String>> origins = new TreeMap<>();
  private final Map<String, List<String>> resourceOrigins = new TreeMap<>();
  private int rounds;

  /** The originating elements of each source file, by its class name. */
  public Map<String, List<String>> origins() {
    return origins;
  }

  /** The same for each resource, by its path. */
  public Map<String, List<String>> resourceOrigins() {
    return resourceOrigins;
  }

  public int rounds() {
    return rounds;
  }

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    delegate.init(wrap(ProcessingEnvironment.class, environment));
  }

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return delegate.getSupportedAnnotationTypes();
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return delegate.getSupportedSourceVersion();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    rounds++;
    delegate.process(annotations, wrap(RoundEnvironment.class, round));
    return false;
  }

  private <T> T wrap(Class<T> type, Object real) {
    return type.cast(
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> call(real, method, arguments)));
  }

  private Object call(Object real, Method method, Object[] arguments) throws Throwable {
    if (method.getDeclaringClass() == Filer.class) {
      boolean resource = method.getName().equals("createResource");
      if (!resource && !method.getName().equals("createSourceFile")) {
        throw new AssertionError("An isolating processor has no use for " + method);
      }
      int last = arguments.length - 1;
      (resource ? resourceOrigins : origins)
          .put(
              arguments[last - 1].toString(),
              Stream.of((Element[]) arguments[last]).map(Element::toString).toList());
    }
    try {
      Object result = method.invoke(real, arguments);
      return WRAPPED.contains(method.getReturnType())
          ? wrap(method.getReturnType(), result)
          : result;
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
