package dev.smartref.samples.porting;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.smartref.ExpiredRefException;
import dev.smartref.testing.LeakCheck;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.SyncFailedException;
import java.nio.channels.ClosedChannelException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(LeakCheck.class)
@SuppressWarnings({"smartref", "try"}) // The tests make a caller's mistakes on purpose.
class JournalTest {
  private final Disk disk = new Disk();

  @Test
  void aCallersCloseEndsOnlyItsOwnShare() throws IOException {
    Journal first = new Journal(disk);
    try (Journal second = first.share()) {
      first.append("one");
      first.close();
      first.close();
      second.append("two");
      assertThrows(ClosedChannelException.class, () -> first.append("late"));
      assertThrows(ClosedChannelException.class, first::share);
      assertThat(disk.closes).isEqualTo(0);
    }
    assertThat(disk.bytes.toString(UTF_8)).isEqualTo("one\ntwo\n");
    assertThat(disk.closes).isEqualTo(1);
  }

  @Test
  void aFailedFlushIsStillAnIoException() {
    disk.full = true;
    assertThrows(SyncFailedException.class, new Journal(disk)::close);
    assertThat(disk.closes).isEqualTo(1);
  }

  @Test
  void aCloseDuringACallLeavesTheFileToThatCall() {
    Journal journal = new Journal(disk);
    disk.full = true;
    disk.closedInWrite = journal;

    assertThrows(SyncFailedException.class, () -> journal.append("whole"));
    assertThat(disk.bytes.toString(UTF_8)).isEqualTo("whole\n");
    assertThat(disk.closes).isEqualTo(1);
  }

  @Test
  void theInsidesRefuseACallThatComesTooLate() {
    JournalFileRef owner = JournalFileRef.make(disk);
    JournalFile file = owner.get();
    owner.close();
    assertThrows(ExpiredRefException.class, () -> file.append("late"));
  }

  private static final class Disk extends OutputStream {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    boolean full;
    int closes;
    @Nullable Journal closedInWrite;

    @Override
    public void write(int value) throws IOException {
      if (closedInWrite != null) {
        closedInWrite.close();
      }
      assertThat(closes).isEqualTo(0);
      bytes.write(value);
    }

    @Override
    public void write(byte[] all, int offset, int length) throws IOException {
      for (int index = offset; index < offset + length; index++) {
        write(all[index]);
      }
    }

    @Override
    public void flush() throws IOException {
      if (full) {
        throw new SyncFailedException("No space left on device");
      }
    }

    @Override
    public void close() {
      closes++;
    }
  }
}
