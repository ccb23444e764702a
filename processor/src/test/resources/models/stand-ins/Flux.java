package reactor.core.publisher;

import java.util.concurrent.Callable;
import java.util.function.*;

public abstract class Flux<T> {
  public static native <T> Flux<T> just(T value);
  public static native <T, D> Flux<T> using(
      Callable<? extends D> make, Function<? super D, ? extends Flux<? extends T>> use, Consumer<? super D> cleanUp);

  public abstract <R> Flux<R> map(Function<? super T, ? extends R> function);
  public abstract Object subscribe(Consumer<? super T> onNext);
  public abstract Object subscribe(Consumer<? super T> onNext, Consumer<? super Throwable> onFailure);
  public abstract T blockLast();
}
