package reactor.core.publisher;

import java.util.concurrent.Callable;
import java.util.function.*;

public abstract class Mono<T> {
  public static native <T> Mono<T> just(T value);
  public static native <T> Mono<T> fromCallable(Callable<? extends T> make);
  public static native <T, D extends AutoCloseable> Mono<T> using(
      Callable<? extends D> make, Function<? super D, ? extends Mono<? extends T>> use);
  public static native <T, D> Mono<T> using(
      Callable<? extends D> make, Function<? super D, ? extends Mono<? extends T>> use, Consumer<? super D> cleanUp);

  public abstract <R> Mono<R> map(Function<? super T, ? extends R> function);
  public abstract Mono<T> doOnNext(Consumer<? super T> onNext);
  public abstract T block();
}
