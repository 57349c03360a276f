package ljf.launcher;

import java.io.IOException;
import java.io.StringReader;
import java.net.URLConnection;
import java.time.ZoneId;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Initialises, on another core while the framework starts, the parts of the JDK that Declarative
 * Services is about to need for reading its descriptors.
 */
final class WarmUp extends Thread {
  WarmUp() {
    super("ljf warm-up");
    setDaemon(true);
  }

  @Override
  public void run() {
    ZoneId.systemDefault().getRules();
    URLConnection.guessContentTypeFromName("component.xml");
    try {
      InputSource document = new InputSource(new StringReader("<a b='c'/>"));
      SAXParserFactory.newInstance().newSAXParser().parse(document, new DefaultHandler());
    } catch (IOException | ParserConfigurationException | SAXException e) {
      // Declarative Services meets the same fault, and reports it.
    }
  }
}
