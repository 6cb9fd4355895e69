package dev.weft.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Markdown file with parts between {@code <!-- begin NAME -->} and {@code <!-- end NAME -->}. */
record MarkedPage(Path file) {
  void replace(String part, String text) throws IOException {
    String page = Files.readString(file);
    String begin = "<!-- begin " + part + " -->";
    int start = page.indexOf(begin);
    int end = page.indexOf("<!-- end " + part + " -->", start);
    if (start < 0 || end < 0) {
      throw new IOException(file + " lacks the comments that mark its part \"" + part + "\"");
    }
    Files.writeString(
        file,
        page.substring(0, start) + begin + "\n\n" + text.strip() + "\n\n" + page.substring(end));
  }
}
