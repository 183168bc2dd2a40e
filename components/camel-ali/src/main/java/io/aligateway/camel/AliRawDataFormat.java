package io.aligateway.camel;

import java.io.InputStream;
import java.io.OutputStream;
import org.apache.camel.Exchange;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.spi.annotations.Dataformat;
import org.apache.camel.support.ExchangeHelper;
import org.apache.camel.support.service.ServiceSupport;

/** An unmarshalled message back to the bytes that it came as. */
@Dataformat("ali-raw")
public class AliRawDataFormat extends ServiceSupport implements DataFormat, DataFormatName {

    public AliRawDataFormat() {}

    @Override
    public String getDataFormatName() {
        return "ali-raw";
    }

    @Override
    public void marshal(Exchange exchange, Object body, OutputStream out) throws Exception {
        out.write(ExchangeHelper.getMandatoryHeader(exchange, AliConstants.RAW, byte[].class));
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) {
        throw new UnsupportedOperationException("ali-raw can only marshal; unmarshal with ali or nena");
    }
}
