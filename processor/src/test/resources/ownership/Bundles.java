package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.nio.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;
import java.util.stream.*;

abstract class Bundles extends Engine {
  int ownedResult() {
    return batch().size(); // [HandleLeak]
  }

  void drained() {
    for (PageRef page : batch()) {
      send(page);
    }
    batch().forEach(PageRef::close);
    sendAll(batch());
    unsaid().size();
    resident().forEach(this::show);
  }

  void leavesTheLoop() {
    for (PageRef page : batch()) {
      if (maybe()) {
        return; // [HandleLeak]
      }
      page.close();
    }
  }

  void failsInTheLoop() throws IOException {
    List<PageRef> pages = batch();
    for (PageRef page : pages) {
      sendOrFail(page); // [HandleLeak] An owner in pages
    }
  }

  void closesTheRest() throws IOException {
    List<PageRef> pages = batch();
    try {
      for (PageRef page : pages) {
        page.get().load();
      }
    } finally {
      pages.forEach(PageRef::close);
    }
  }

  void closesSome() {
    for (PageRef page : batch()) { // [HandleLeak]
      if (maybe()) {
        send(page);
      }
    }
  }

  void returnsFirst(@Takes List<PageRef> pages) {
    if (pages.isEmpty()) {
      return;
    }
    if (maybe()) {
      return; // [HandleLeak]
    }
    for (int i = 0; i < pages.size(); i++) {
      pages.get(i).close();
    }
  }

  void polls(@Takes Deque<PageRef> pages) {
    for (PageRef page; (page = pages.poll()) != null; ) {
      send(page);
    }
  }

  void borrowed(List<PageRef> pages, PageRef[] array) {
    for (PageRef page : pages) {
      show(page);
      send(page); // [HandleBorrowed]
    }
    Arrays.stream(array).forEach(PageRef::close); // [HandleBorrowed]
    resident().forEach(page -> send(page)); // [HandleBorrowed]
    sendAll(resident()); // [HandleBorrowed]
  }

  void lentToABorrower() {
    showAll(batch()); // [HandleLeak]
  }

  int copies(List<PageRef> pages) {
    return pages.stream().map(PageRef::copy).toList().size(); // [HandleLeak]
  }

  @Owned
  List<PageRef> copiesInTheRightOrder(List<PageRef> pages) {
    return pages.stream().filter(page -> maybe()).map(PageRef::copy).limit(2).collect(Collectors.toList());
  }

  @Owned
  List<PageRef> filtersOwners(List<PageRef> pages) {
    return pages.stream().map(PageRef::copy).filter(page -> page.get().size() > 0).toList(); // [HandleLeak] filter drops owners
  }

  @Owned
  List<PageRef> locks(List<PageWeak> weak) {
    return weak.stream().map(PageWeak::lock).filter(Ref::isPresent).toList();
  }

  @Owned
  List<PageRef> lendsAsOwned(List<PageRef> pages) {
    return new ArrayList<>(pages); // [HandleBorrowed]
  }

  void clears() {
    List<PageRef> pages = batch();
    pages.clear(); // [HandleLeak] clear drops owners from pages
  }

  void removes() {
    List<PageRef> pages = batch();
    pages.removeIf(page -> maybe()); // [HandleLeak] removeIf drops owners from pages
    sendAll(pages);
  }

  void sortsAndSends() {
    List<PageRef> pages = new ArrayList<>(batch());
    pages.addAll(batch());
    pages.sort(Comparator.comparingInt(page -> page.get().size()));
    sendAll(pages);
  }

  void asLombokWritesACleanup() {
    PageRef page = open();
    if (Collections.singletonList(page).get(0) != null) {
      page.close();
    }
  }

  void asResources() {
    List<AutoCloseable> resources = new ArrayList<>();
    resources.add(scanNow());
    resources.add(open());
    resources.forEach(Engine::closeQuietly);
  }

  int optionals() {
    find().ifPresent(this::send);
    find().ifPresent(this::show); // [HandleLeak]
    find().isPresent(); // [HandleLeak]
    find().filter(page -> maybe()).ifPresent(this::send); // [HandleLeak] filter drops
    find().orElse(open()).close(); // [HandleLeak]
    find().orElseGet(this::open).close();
    Optional<PageRef> found = find();
    if (found.isEmpty()) {
      return 0;
    }
    try (PageRef page = found.get()) {
      return find().map(other -> other.get().size()).orElse(0); // [HandleLeak]
    }
  }

  void futures(Executor pool, CompletableFuture<String> other) throws Exception {
    CompletableFuture.supplyAsync(this::open, pool).thenApply(page -> page.get().size()); // [HandleLeak] The future that supplyAsync() gives makes an owner
    CompletableFuture.supplyAsync(() -> open(), pool).thenAccept(this::send);
    later().thenApply(page -> page).thenAccept(PageRef::close);
    later().thenApply(page -> { try (page) { return page.get().size(); } });
    later().thenApply(page -> new Scan(page)).thenAccept(Scan::close);
    later().thenApply(page -> new Scan(page)); // [HandleLeak]
    later().whenComplete((page, failure) -> { if (failure == null) page.close(); });
    later().thenCombine(other, (page, text) -> { page.close(); return text; }); // [HandleLeak]
    later().orTimeout(1, TimeUnit.SECONDS).thenAccept(this::send); // [HandleLeak] After orTimeout
    later().cancel(true); // [HandleLeak] After cancel
    later().get(1, TimeUnit.SECONDS).close(); // [HandleLeak]
    later().get().close();
    later().join().close();
    RefTasks.thenUse(later(), page -> page.get().size());
    RefTasks.supplyAsync(open(), PageRef::copy, pool).orTimeout(1, TimeUnit.SECONDS).thenAccept(this::send);
    RefFuture.take(later()).thenAccept(this::show);
  }

  void refFutures(Executor pool) throws Exception {
    RefFuture.supplyAsync(this::open, pool); // [HandleLeak]
    RefFuture<PageRef> future = RefFuture.of(open());
    future.thenMake(page -> new Scan(page.move())).await().close();
    future.thenAccept(this::show); // [HandleEmpty] future is empty here: it is taken by thenMake on line @-1. Use it before that.
  }

  void refQueues(PageRef lent) throws InterruptedException {
    try (RefQueue<PageRef> queue = RefQueue.bounded(1)) {
      queue.put(open());
      queue.offer(lent); // [HandleBorrowed]
      queue.take(); // [HandleLeak]
      for (PageRef page; (page = queue.poll()) != null; ) {
        send(page);
      }
    }
  }

  @Intrusive(name = "Backlog")
  abstract static class Backlog extends Engine {
    private final List<PageRef> parts = new ArrayList<>();
    private final BlockingQueue<PageRef> bounded = new ArrayBlockingQueue<>(1);
    private final Queue<PageRef> growing = new ConcurrentLinkedQueue<>();
    private final Map<String, PageRef> named = new HashMap<>();
    private final Map<Integer, PageRef> numbered = new HashMap<>();
    private final Set<PageRef> sorted = new TreeSet<>(Handle.byOwner());
    @SuppressWarnings("IntrusiveUnreachedHandle")
    private Iterator<PageRef> rest;
    private int current;

    void emptiesItsParts() {
      for (PageRef part : parts) {
        send(part); // [HandleBorrowed] part is only lent by the field parts
      }
    }

    void handsItsPartsOver() {
      parts.forEach(this::send);
      parts.clear();
    }

    void queues() {
      growing.offer(open());
      bounded.offer(open()); // [HandleLeak] The owner that open() gives stays open if offer does not take it.
      bounded.add(open()); // [HandleLeak]
    }

    void theKeyNeverChanges() {
      numbered.put(current, open()); // [HandleOverwritten]
    }

    void testsAnotherKey(String key, String other) {
      if (!named.containsKey(other)) {
        named.put(key, open()); // [HandleOverwritten]
      }
    }

    void computeLends(String key) {
      named.computeIfAbsent(key, unused -> open()).close(); // [HandleBorrowed]
    }

    PageRef aSetMayRefuse() {
      PageRef page = open();
      return sorted.add(page) ? page.copy() : page;
    }

    PageRef anIteratorMayHandOver() {
      return rest.next();
    }

    @Borrowed
    List<PageRef> parts() {
      return Collections.unmodifiableList(parts);
    }
  }
}
