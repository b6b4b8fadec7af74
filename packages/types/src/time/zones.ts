import { badValue } from '../values/errors.ts'

/** What can be a zone inside a longer text: an offset, a Windows name, or an abbreviation. */
export const ZONE_PATTERN: string =
  '(?:gmt|utc?)?[-+]\\d+(?:[,.:]\\d+(?::\\d+)?)?|[a-z.\\s]+(?:standard|daylight)\\s+time\\b|[a-z]+(?:\\sdst)?\\b'

/** The names that Ruby knows, by minutes east of UTC. It has no zones such as Europe/Paris. */
const NAMED_ZONES: readonly (readonly [number, string])[] = [
  [-720, 'aoe,dateline,idlw,y'],
  [-660, 'nt,nut,samoa,sst,x'],
  [-600, 'ahst,ckt,hast,hawaiian,hst,taht,w'],
  [-540, 'akst,alaskan,gamt,hadt,hdt,v,yst'],
  [-510, 'mart'],
  [-480, 'akdt,pacific,pst,u,ydt'],
  [-420, 'mountain,mst,pdt,t,us mountain'],
  [-360, 'canada central,central,central america,cst,east,galt,mdt,mexico,s'],
  [-300, 'act,cdt,cist,cot,easst,eastern,ect,est,pet,r,sa pacific,us eastern'],
  [-240, 'ast,atlantic,bot,clt,edt,fkt,gyt,pacific sa,q,sa western,vet'],
  [-210, 'newfoundland'],
  [-180, 'adt,art,brt,clst,e. south america,fkst,gft,greenland,p,pmst,pyst,rott,sa eastern,srt,uyt,warst,wgt'],
  [-150, 'nst'],
  [-120, 'at,brst,fnt,o,pmdt,uyst,wgst'],
  [-90, 'ndt'],
  [-60, 'azores,azot,cape verde,cvt,egt,n'],
  [0, 'azost,egst,gmt,greenwich,ut,utc,wet,wt,z'],
  [60, 'a,bst,central europe,central european,cet,fwt,met,mewt,mez,romance,swt,w. central africa,w. europe,wat,west'],
  [120, 'b,cat,cest,e. europe,eet,egypt,fle,fst,gtb,jerusalem,mest,mesz,sast,south africa,wast'],
  [180, 'arab,arabic,bt,c,e. africa,eat,eest,fet,idt,msk,russian,syot,trt'],
  [210, 'iran,irst'],
  [240, 'arabian,azt,caucasus,d,get,kuyt,msd,mut,ret,samt,sct'],
  [270, 'afghanistan,aft,irdt'],
  [300, 'aqtt,azst,e,ekaterinburg,mawt,mvt,orat,pkt,tft,tjt,tmt,uzt,west asia,yekt'],
  [330, 'india,ist'],
  [345, 'nepal,npt'],
  [360, 'almt,btt,central asia,f,iot,kgt,n. central asia,omst,qyzt,sri lanka,vost,yekst'],
  [390, 'cct,mmt,myanmar'],
  [420, 'cxt,davt,g,hovt,ict,krat,north asia,novst,novt,omsst,se asia,wib'],
  [
    480,
    'awst,bnt,cast,china,chot,h,hkt,hovst,irkt,krast,malay peninsula,myt,north asia east,pht,sgt,taipei,ulat,w. australia,wadt,wita',
  ],
  [525, 'acwst'],
  [540, 'awdt,chost,i,irkst,jst,korea,kst,pwt,tlt,tokyo,ulast,wit,yakt,yakutsk'],
  [570, 'acst,aus central,cen. australia'],
  [600, 'aest,aus eastern,chst,chut,ddut,e. australia,gst,k,pgt,tasmania,vladivostok,vlat,west pacific,yakst,yapt'],
  [630, 'acdt,lhst'],
  [660, 'aedt,central pacific,eadt,kost,l,lhdt,magt,nct,nft,pont,sakt,sbt,sret,vlast,vut'],
  [720, 'anast,anat,fiji,fjt,gilt,idle,m,magst,mht,new zealand,nfdt,nrt,nzst,nzt,petst,pett,tvt,wakt,wft'],
  [765, 'chast'],
  [780, 'fjst,nzdt,phot,tkt,tonga,tot'],
  [825, 'chadt'],
  [840, 'lint,tost'],
]

/** Seconds east of UTC. The `current` zone is UTC, so that a catalog does not depend on where it is compiled. */
export function zoneOffset(timezone: string): number {
  const zone = new RegExp(`^(?:${ZONE_PATTERN})`, 'i').exec(timezone)?.[0].toLowerCase() ?? ''
  const offset = timezone.toLowerCase() === 'current' ? 0 : (numericOffset(zone) ?? namedOffset(zone))
  if (offset === undefined) throw badValue(`Illegal timezone '${timezone}'`)
  return offset
}

/** The offset at which to show a time: whole minutes under a day, or undefined for UTC itself. */
export function displayOffset(timezone: string): number | undefined {
  if (timezone === '-00:00') return undefined
  const offset = Math.floor(zoneOffset(timezone) / 60) * 60
  if (Math.abs(offset) >= 86_400) throw badValue(`Illegal timezone '${timezone}'`)
  return offset
}

function numericOffset(zone: string): number | undefined {
  const found = /^(?:gmt|utc)?([-+])(\d+)(?:([,.:])(\d+)(?::(\d+))?)?$/.exec(zone)
  if (!found) return undefined
  const [, sign, digits = '', separator, second, third] = found
  const packed = digits.length % 2 ? `0${digits}` : digits
  let parts = [packed.slice(0, 2), packed.slice(2, 4), packed.slice(4, 6)]
  if (separator !== undefined) parts = separator === ':' ? [digits, second ?? '', third ?? ''] : [`${digits}.${second}`]
  const [hours = 0, minutes = 0, seconds = 0] = parts.map(Number)
  return (sign === '-' ? -1 : 1) * Math.round(hours * 3600 + minutes * 60 + seconds)
}

function namedOffset(zone: string): number | undefined {
  const [, name = '', suffix = ''] =
    /^(.*?)( standard time| daylight time| dst)?$/.exec(zone.trim().replace(/\s+/g, ' ')) ?? []
  const minutes = NAMED_ZONES.find(([, names]) => names.split(',').includes(name))?.[0]
  return minutes === undefined ? undefined : minutes * 60 + (suffix.startsWith(' d') ? 3600 : 0)
}
