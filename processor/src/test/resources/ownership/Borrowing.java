package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.util.function.*;

abstract class Borrowing extends World {
  void closes(PageRef page) {
    try (page) { // [HandleBorrowed] page is borrowed (line @-1), but closing it empties the handle of its owner. Leave it open, or mark the parameter @Takes.
      show(page);
    }
  }

  PageRef moves(PageRef page) {
    return page.move(); // [HandleBorrowed] page is borrowed (line @-1), but moving it empties
  }

  void givesAway(PageRef page, RefSlot<Page> slot) {
    send(page); // [HandleBorrowed] page is borrowed (line @-1), but send takes it
    slot.store(current()); // [HandleBorrowed] The handle that current() gives is borrowed
  }

  PageRef returns(PageRef page) {
    return maybe() ? page : open(); // [HandleBorrowed] page is borrowed (line @-1), but the caller will close what this method returns.
  }

  @Borrowed
  PageRef lendsOn(PageRef page) {
    return maybe() ? page : current();
  }

  @Borrowed
  PageRef lendsAnOwner() {
    return open(); // [HandleLeak] The owner that open() gives is never closed, because the method is @Borrowed.
  }

  void rebinds(PageRef page) {
    page = page.copy();
    send(page);
  }

  PageRef stealsAField(CopierRef copier) {
    return copier.get().page; // [HandleBorrowed] The field page is only lent, but the caller will close
  }

  void closesAField(CopierRef copier) {
    show(copier.get().page);
    copier.get().page.close(); // [HandleBorrowed] The field page is only lent, but closing it
  }

  abstract static class Heir extends World {
    @Override
    void send(PageRef page) { // [HandleLeak] page is never closed, though it is taken.
      show(page);
    }

    @Override
    void sendOrFail(PageRef page) {
      page.close();
    }

    @Override
    PageRef current() {
      return ((Copier) null).page;
    }

    void calls() {
      sendOrFail(open());
      current();
    }
  }

  static class Callback implements Consumer<PageRef> {
    @Override
    public void accept(PageRef page) {
      page.close();
    }
  }

  void owning(@org.checkerframework.checker.mustcall.qual.Owning PageRef page) {
    page.close();
    owning(open());
  }

  abstract void sendAll(@Takes PageRef... pages);

  <H extends Ref<?>> void boundedByRef(H page) {
    sendAll(open(), open());
    page.close(); // [HandleBorrowed] page is borrowed
  }

  void closedUnlessItIsTheLentOne(PageRef lent) {
    PageRef page = maybe() ? open() : lent;
    show(page);
    if (page != lent) {
      page.close();
    }
  }
}
