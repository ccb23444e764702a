package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.util.*;

abstract class Containers extends World {
  @Intrusive(name = "Cache")
  static class Cache {
    private final Map<String, PageRef> entries = new HashMap<>();
    private final Map<Long, PageRef> byNumber = new HashMap<>();
    private final Map<String, List<PageRef>> groups = new HashMap<>();
    private final Deque<PageRef> queue = new ArrayDeque<>();
    private final PageRef[] slots = new PageRef[8];
    private List<PageRef> batch = new ArrayList<>();
    private long next;
    private int size;

    void put(String key, PageRef page) {
      entries.put(key, page.copy()); // [HandleOverwritten] put may replace an owner in entries, and nothing closes that one. Close what put returns, or keep the handles in a RefMap.
    }

    void putAndClose(String key, PageRef page) {
      PageRef old = entries.put(key, page.copy());
      if (old != null) {
        old.close();
      }
    }

    void closeAndPut(String key, PageRef page) {
      PageRef old = entries.get(key);
      if (old != null) {
        old.close();
      }
      entries.put(key, page.copy());
    }

    void putIfNew(String key, PageRef page) {
      if (!entries.containsKey(key)) {
        entries.put(key, page.copy());
      }
    }

    PageRef getOrMake(String key) {
      PageRef page = entries.get(key);
      if (page == null) {
        page = PageRef.make();
        entries.put(key, page);
      }
      return page.copy();
    }

    PageRef makesAndReturnsTheSame(String key) {
      PageRef page = PageRef.make();
      queue.add(page);
      return page; // [HandleBorrowed] page is only lent by the field queue
    }

    long register(PageRef page) {
      long number = next++;
      byNumber.put(number, page.copy());
      return number;
    }

    void putIfAbsent(String key, PageRef page) {
      entries.putIfAbsent(key, page.copy()); // [HandleLeak] The owner that copy() gives is closed on some paths
      PageRef copy = page.copy();
      if (entries.putIfAbsent(key, copy) != null) {
        copy.close();
      }
    }

    void computes(String key, PageRef page) {
      entries.computeIfAbsent(key, unused -> PageRef.make()).get().size();
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(page.copy());
      groups.get(key).add(page); // [HandleBorrowed] page is borrowed (line @-3), but groups is closed with its object.
    }

    PageRef lends(String key) {
      return entries.get(key); // [HandleBorrowed] The handle that get() gives is only lent by the field entries
    }

    int closesWhatItLooksUp() {
      try (PageRef head = queue.peek()) { // [HandleBorrowed] head is only lent by the field queue, but closing it
        return head.get().size();
      }
    }

    PageRef givesBack(String key) {
      return maybe ? entries.remove(key) : queue.poll();
    }

    boolean maybe;

    PageRef looksAndRemoves(String key) {
      PageRef page = entries.get(key);
      entries.remove(key);
      return page;
    }

    void evicts(String key) {
      entries.remove(key); // [HandleLeak] remove gives back an owner from entries, and nothing closes it.
    }

    void closesAndEvicts() {
      queue.peek().close();
      queue.poll();
    }

    void drains() {
      for (PageRef page; (page = queue.poll()) != null; ) {
        page.close();
      }
      queue.clear();
    }

    void clears() {
      queue.clear(); // [HandleLeak] clear drops owners from queue without closing them.
      entries.values().removeIf(page -> page.get().size() == 0); // [HandleLeak] removeIf drops owners from entries
    }

    void closesAndClears() {
      queue.forEach(PageRef::close);
      queue.clear();
      for (Map.Entry<String, PageRef> entry : entries.entrySet()) {
        entry.getValue().close();
      }
      entries.clear();
      closeBatch();
      batch.clear();
    }

    private void closeBatch() {
      for (int i = 0; i < batch.size(); i++) {
        batch.get(i).close();
      }
    }

    void sweeps() {
      queue.removeIf(page -> !page.isPresent());
      for (Iterator<PageRef> each = entries.values().iterator(); each.hasNext(); ) {
        if (each.next().get().size() == 0) {
          each.remove(); // [HandleLeak] remove drops owners from entries
        }
      }
    }

    void storesAndCloses() {
      try (PageRef page = PageRef.make()) {
        queue.add(page); // [HandleEmpty] page is stored here, and then closed by the try on line @-1
      }
    }

    boolean offers(@Takes PageRef page) {
      if (!queue.offer(page)) {
        page.close();
        return false;
      }
      return true;
    }

    void sets(int index, PageRef page) {
      slots[index] = page.copy(); // [HandleOverwritten] This element of slots may hold an owner
      batch.set(index, page.copy()); // [HandleOverwritten] set may replace an owner in batch
    }

    void replaces(int index, PageRef page) {
      if (slots[index] != null) {
        slots[index].close();
      }
      slots[index] = page.copy();
    }

    void pushes(PageRef page) {
      slots[size++] = page.copy();
    }

    PageRef pops() {
      PageRef top = slots[--size];
      slots[size] = null;
      return top;
    }

    List<PageRef> takesTheBatch() {
      List<PageRef> full = batch;
      batch = new ArrayList<>();
      return full;
    }

    void dropsTheBatch() {
      batch = new ArrayList<>(); // [HandleOverwritten] batch may hold an owner, which this assignment loses. Close what it holds first.
    }

    void movesBetween() {
      for (PageRef page : batch) {
        queue.add(page);
      }
      batch.clear();
    }
  }

  int localLeaks(int count) {
    List<PageRef> pages = new ArrayList<>(); // [HandleLeak] pages receives owners, and nothing closes them. Close each one, or keep them in a RefGroup.
    for (int i = 0; i < count; i++) {
      pages.add(open());
    }
    int total = 0;
    for (PageRef page : pages) {
      total += page.get().size();
    }
    return total;
  }

  void localIsClosed(int count) throws IOException {
    PageRef[] pages = new PageRef[count];
    int opened = 0;
    try {
      while (opened < count) {
        pages[opened] = fetch();
        opened++;
      }
    } finally {
      for (int i = 0; i < opened; i++) {
        pages[i].close();
      }
    }
  }

  List<PageRef> thirdFails(int count) throws IOException {
    List<PageRef> pages = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      PageRef page = fetch(); // [HandleLeak] An owner in pages, from line @-2, stays open if fetch throws. Keep the owners in a RefGroup
      pages.add(page);
    }
    return pages;
  }

  List<PageRef> allOrNothing(int count) throws IOException {
    List<PageRef> pages = new ArrayList<>();
    try {
      while (pages.size() < count) {
        pages.add(fetch());
      }
    } catch (IOException e) {
      pages.forEach(Handle::close);
      throw e;
    }
    return pages;
  }

  void localLends(PageRef first) {
    List<PageRef> both = new ArrayList<>();
    try (PageRef second = open()) {
      both.add(first);
      both.add(second);
      both.forEach(this::show);
    }
  }

  List<PageRef> returnsClosedOnes() {
    List<PageRef> pages = new ArrayList<>();
    try (PageRef page = open()) {
      pages.add(page);
    }
    return pages; // [HandleEmpty] pages holds a handle that is closed by the try on line @-3.
  }

  void filledByALambda(List<String> names) {
    List<PageRef> pages = new ArrayList<>(); // [HandleLeak] pages receives owners
    names.forEach(name -> pages.add(open()));
  }

  void handedOn(List<PageRef> out) {
    out.add(open());
    List.of(open(), open()).forEach(this::send);
    Optional.ofNullable(open()).ifPresent(PageRef::close);
    List.of(open()).forEach(this::show); // [HandleLeak] The container that of() gives receives owners
  }

  RefGroup groups(PageRef given) throws IOException {
    try (RefGroup group = RefGroup.open()) {
      show(group.add(fetch()));
      group.add(given); // [HandleBorrowed] given is borrowed (line @-3), but add takes it
      group.add(fetch()).close(); // [HandleBorrowed] The handle that add() gives is borrowed
      return group.move();
    }
  }

  void groupKeepsASlot(RefGroup group) {
    RefSlot<Page> slot = RefSlot.atomic(open());
    group.add(slot);
    slot.store(open());
  }

  void groupIsForgotten(InputStream in) {
    RefGroup group = RefGroup.open(); // [HandleLeak] group is never closed.
    group.add(in);
  }

  int refMaps(RefMap<String, Page> map) {
    PageRef page = open();
    map.store("a", page);
    show(page); // [HandleEmpty] page is empty here: it is taken by store
    map.remove("a");
    try (Ref<Page> made = map.loadOrMake("b", key -> open())) {
      return map.load("c").get().size(); // [HandleLeak] The owner that load() gives is never closed.
    }
  }
}
