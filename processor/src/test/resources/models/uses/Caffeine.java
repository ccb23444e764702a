package uses;

import dev.smartref.*;
import dev.smartref.annotation.*;
import com.github.benmanes.caffeine.cache.Cache;

abstract class Caffeine {
  abstract SharedRef<String> open();

  void itClosesNothing(Cache<String, SharedRef<String>> cache) {
    cache.put("a", open()); // strict: [HandleUntracked]
    cache.get("b", key -> open()); // strict: [HandleUntracked]
  }

  void itLends(Cache<String, SharedRef<String>> cache) {
    cache.getIfPresent("a").get();
    cache.getIfPresent("b").close(); // [HandleBorrowed]
  }
}
