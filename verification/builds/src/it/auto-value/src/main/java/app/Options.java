package app;

import com.google.auto.value.AutoValue;

@AutoValue
abstract class Options {
  abstract String name();

  abstract PoolWeak parent();
}
