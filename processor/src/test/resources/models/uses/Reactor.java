package uses;

import dev.smartref.*;
import dev.smartref.annotation.*;
import reactor.core.publisher.*;

abstract class Reactor {
  abstract SharedRef<String> open();

  Mono<Integer> usingClosesWhatItMakes() {
    return Mono.using(() -> open(), text -> Mono.just(text.get().length()));
  }

  Flux<Integer> soDoesItsCleanUp() {
    return Flux.using(() -> open(), text -> Flux.just(text.get().length()), Handle::close);
  }

  Mono<Integer> aCleanUpThatClosesNothing() {
    return Mono.using(() -> open(), text -> Mono.just(1), text -> {}); // strict: [HandleUntracked]
  }

  void otherOperatorsMayDropAnOwner(Mono<String> name, Flux<String> names) {
    Mono.just(open()); // strict: [HandleUntracked]
    Flux.just(open()); // strict: [HandleUntracked]
    Mono.fromCallable(() -> open()); // strict: [HandleUntracked]
    name.map(each -> open()); // strict: [HandleUntracked]
    names.map(each -> open()); // strict: [HandleUntracked]
  }

  Mono<String> aFunctionRunsLater(Mono<String> name) {
    try (SharedRef<String> text = open()) {
      return name.map(each -> each + text.get()); // [HandleEmpty]
    }
  }

  void soDoesThatOfASubscriber(Flux<String> names) {
    try (SharedRef<String> text = open()) {
      names.subscribe(each -> text.get()); // [HandleEmpty]
    }
  }

  void andItsHandlerOfFailures(Flux<String> names) {
    try (SharedRef<String> text = open()) {
      names.subscribe(each -> {}, failure -> text.get()); // [HandleEmpty]
    }
  }

  String blockWaitsForIt(Mono<String> name, Flux<String> names) {
    try (SharedRef<String> text = open()) {
      return name.map(each -> each + text.get()).block()
          + names.map(each -> each + text.get()).blockLast();
    }
  }

  Mono<String> aFunctionMayNeverRun(Mono<String> name, @Takes SharedRef<String> text) {
    return name.doOnNext(each -> text.close()); // strict: [HandleUntracked]
  }
}
