package io.aligateway.camel;

import org.apache.camel.spi.annotations.Dataformat;

/** A record to a GeoJSON Feature, or several to a FeatureCollection. */
@Dataformat("ali-geojson")
public class AliGeoJsonDataFormat extends OutputDataFormat {

    public AliGeoJsonDataFormat() {
        super("geojson");
    }
}
