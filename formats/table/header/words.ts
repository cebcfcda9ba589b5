/** The words that headers are known by. Letter case and accents do not count. */

import type { Role } from "../options.ts";

/** The plain names, which are taken before any other. */
export const PLAIN_NAMES: Readonly<Record<Role, string>> = {
  x: "x easting",
  y: "y northing",
  latitude: "latitude lat",
  longitude: "longitude lon long lng",
  position: "",
  demand: "demand weight load population",
  name: "name",
  id: "id",
};

/** The names in other languages and habits. A demand is taken only by a whole header. */
export const OTHER_NAMES: Readonly<Record<Role, string>> = {
  x: "xcoord rechtswert ostwert",
  y: "ycoord hochwert nordwert",
  latitude:
    "ylat ylatitude latdd latdeg latd breite breitengrad geobreite latitud latitudine breedte breedtegraad szerokość " +
    "широта enlem 纬度 緯度 北纬 北緯 南纬 南緯 위도 북위 남위",
  longitude:
    "xlon xlong xlongitude londd longdd londeg lngdeg longdeg lond lngd longd länge laenge längengrad laengengrad geolänge longitud longitudine " +
    "lengte lengtegraad długość долгота довгота boylam 经度 經度 経度 东经 東經 東経 西经 西經 西経 경도 동경 서경",
  position: "position coordinates coordinate coords location point geopoint geometry geom wkt gps latlon latlng " +
    "latlong koordinaten coordonnées coordenadas coördinaten współrzędne координаты 坐标 座標 经纬度 좌표",
  demand: "inhabitants bedarf nachfrage einwohner einwohnerzahl bevölkerung gewicht demande habitants poids demanda " +
    "población população habitantes peso domanda popolazione abitanti vraag inwoners bevolking popyt " +
    "zapotrzebowanie ludność mieszkańcy спрос потребность население 需求 需求量 需要 需要量 人口 人口数 수요 인구 인구수",
  name: "bezeichnung nom nombre nome naam nazwa название наименование имя назва 名称 名稱 名前 名字 站名 地名 " +
    "施設名 駅名 이름 명칭 시설명",
  id: "identifier kennung identifiant identificador identificativo identificatie identyfikator идентификатор " +
    "编号 編號 识别码 識別子 아이디 식별자",
};

/** The words of a column that may be the demand, but is never taken unasked. */
export const LIKELY_DEMANDS = "pop residents households people users customers devices capacity volume traffic " +
  "quantity count kapazität haushalte capacité capacidad capacidade capacità capaciteit pojemność вместимость " +
  "容量 人数 용량";

/** Words that may stand beside a name without changing what the column holds: units, years and the like. */
export const FILLER = new RegExp(
  "^(site|sensor|in|per|day|month|year|coord|coordinate|pos|position|utm|wgs84|dd|decimal|deg|degrees?|north|east|" +
    "k?m|mi|ft|metres?|meters?|[kmgt]i?b(ps|it)?|[km]?wh?|kg|t|tons?|tonnes?|units?|people|\\d{4})$",
);
