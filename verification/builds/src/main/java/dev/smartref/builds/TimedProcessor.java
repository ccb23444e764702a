package dev.smartref.builds;

import dev.smartref.processor.IntrusiveProcessor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/** Runs smartref's processor, and tells its time apart from that of the compiler's Filer. */
final class TimedProcessor extends AbstractProcessor {
  private final Processor delegate = new IntrusiveProcessor();
  private long processNanos;
  private long filerNanos;

  /** The time in the processor: reading types, checking them, rendering and writing the files. */
  long ownNanos() {
    return processNanos - filerNanos;
  }

  /** The time that the compiler took to hand out new files, before anything was written to them. */
  long filerNanos() {
    return filerNanos;
  }

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    Filer filer = timed(environment.getFiler());
    delegate.init(
        proxy(
            ProcessingEnvironment.class,
            (self, method, arguments) ->
                method.getReturnType() == Filer.class
                    ? filer
                    : method.invoke(environment, arguments)));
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
    long start = System.nanoTime();
    delegate.process(annotations, round);
    processNanos += System.nanoTime() - start;
    return false;
  }

  private Filer timed(Filer filer) {
    return proxy(
        Filer.class,
        (self, method, arguments) -> {
          long start = System.nanoTime();
          try {
            return method.invoke(filer, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          } finally {
            filerNanos += System.nanoTime() - start;
          }
        });
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            TimedProcessor.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
