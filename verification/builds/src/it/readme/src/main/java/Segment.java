import dev.smartref.annotation.*;
import java.io.*;

@Intrusive
public class Segment {
  final RandomAccessFile file;

  Segment(String name) throws IOException {
    file = new RandomAccessFile(name, "r");
  }

  @Destructor
  void release() throws IOException {
    file.close();
    System.out.println("closed");
  }

  public static void main(String[] args) throws IOException {
    SegmentRef first = SegmentRef.make("pom.xml");
    try (SegmentRef second = first.copy()) {
      first.close();
      System.out.println(second.get().file.readLine());
    }
  }
}
