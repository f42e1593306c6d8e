namespace Sunlog.Logger
{
    /// <summary>
    /// The phone page. It is the same for every station: its script fetches the values and sets them as text, never as markup.
    /// </summary>
    internal static class Page
    {
        // ASCII, in parts: on nanoCLR, finding a place in a string takes time in proportion to its length.
        private const string Head =
            "<!doctype html><html lang=en><meta charset=utf-8><meta name=viewport content='width=device-width,initial-scale=1'>"
            + "<meta http-equiv=Content-Security-Policy content=\"default-src 'unsafe-inline';connect-src 'self';img-src data:\">"
            + "<title>Sunlog</title><link rel=icon href=data:,>";

        private const string Style =
            "<style>:root{color-scheme:light dark;--ink:#1c2530;--dim:#566270;--line:#d9dee4;--sun:#d97a00;--paper:#fff}"
            + "@media(prefers-color-scheme:dark){:root{--ink:#e8ecf0;--dim:#a3aebb;--line:#37414d;--sun:#ffab2e;--paper:#14191f}}"
            + "body{font:16px/1.4 system-ui,sans-serif;color:var(--ink);background:var(--paper);max-width:30rem;margin:auto;padding:16px}"
            + "h1{font-size:22px;margin:0;overflow-wrap:anywhere}h2{font-size:16px;margin:18px 0 4px}p{margin:0}"
            + "small,th,#time{color:var(--dim);font-weight:400}a{color:inherit;display:inline-block;padding:12px 20px 12px 0}"
            + ".note,.fault{margin-top:10px;padding:8px 12px;border-radius:6px;background:#e4eefb;color:#14385f}"
            + ".fault{background:#fde7e4;color:#7d1a0f}#now{display:flex;justify-content:space-between;margin-top:14px}"
            + "#now b{display:block;font-size:46px;line-height:1.1}#now p+p{text-align:right}.stale main{opacity:.4}"
            + "table{width:100%;margin-top:12px;border-collapse:collapse;font-variant-numeric:tabular-nums}"
            + "td,th{padding:6px 0 6px 8px;text-align:right;border-bottom:1px solid var(--line)}th:first-child{text-align:left;padding-left:0}"
            + "svg{width:100%;display:block}text{font-size:12px;fill:var(--dim)}#grid{stroke:var(--line)}#ghi{fill:var(--sun)}"
            + "#top{fill:none;stroke:var(--dim);stroke-dasharray:4 3}#sunny{stroke:var(--ink);stroke-width:5}</style>";

        private const string Body =
            "<header><h1 id=station dir=auto>Sunlog</h1><p id=time></p><p id=lost class=fault role=alert hidden>No answer from the logger. Trying again.</p>"
            + "<noscript>This page needs JavaScript. The links below do not.</noscript></header>"
            + "<main><p id=synthetic class=note hidden>Synthetic sky: these are not measurements.</p><div id=faults></div><div id=data hidden>"
            + "<div id=now><p><small id=of></small><b id=k></b></p><p><small>Irradiance, W/m&sup2;</small><b id=g></b></p></div><p id=sun></p>"
            + "<h2 id=day></h2><svg viewBox='0 0 360 190' role=img aria-labelledby=day><path id=grid /><path id=ghi /><path id=top />"
            + "<path id=sunny /><g id=ticks></g></svg><small>Irradiance in W/m&sup2;. Dashed: above the atmosphere. Bar: sunshine.</small>"
            + "<table><thead><tr><th>Totals<th>Today<th>Yesterday<tbody id=rows></table><small id=flags></small></div>"
            + "<p><small id=call></small></p></main>"
            + "<footer><a href=days.csv>Download all days (CSV)</a><a href=status.json>JSON</a></footer>";

        private const string Values =
            "<script>const $=id=>document.getElementById(id),put=(id,text)=>$(id).textContent=text,"
            + "fix=(v,places,unit='')=>v==null?'\\u2013':v.toFixed(places)+unit,percent=v=>fix(v==null?v:100*v,0,' %');"
            + "function add(parent,tag,text=''){const e=document.createElementNS(parent.namespaceURI,tag);e.textContent=text;return parent.appendChild(e)}"
            + "async function get(path){const stop=new AbortController;setTimeout(()=>stop.abort(),15e3);return(await fetch(path,{signal:stop.signal})).json()}"
            + "function show(s){const t=s.today,y=s.yesterday||{};put('station',document.title=s.name||'Sunlog');"
            + "put('time',s.time?s.time.replace(/T(.{8})/,' $1 UTC'):'');$('synthetic').hidden=!s.synthetic;$('data').hidden=!t;put('faults','');"
            + "for(const f of s.faults){const p=add($('faults'),'p');p.className='fault';add(p,'b',f.title);add(p,'br');add(p,'span',f.advice)}"
            + "const c=s.call,why={'no-network':'no network','no-address':'name not found yet','no-connection':'no connection','no-answer':'no answer',"
            + "refused:'key refused','not-taken':'collector busy','bad-answer':'wrong answer',storage:'log unreadable'};"
            + "put('call',c?`Last good call home: ${c.lastGood?c.lastGood.slice(0,16).replace('T',' '):'none'}.`"
            + "+(c.failure?` The latest failed: ${why[c.failure]}.`:''):'');if(!t)return;"
            + "const[when,k]=!/night/.test(s.sun)?['now',s.clearness]:y.clearness!=null?['yesterday',y.clearness]:['today',t.clearness];"
            + "put('of','Clearness index '+when);put('k',fix(k,2));put('g',fix(s.irradiance,0));"
            + "put('sun',({shining:'The sun is shining.',hidden:'No direct sun.',night:'Night.','polar-night':'Polar night.'}[s.sun]||'Sunshine unknown.')"
            + "+(s.dayLength==24?' Polar day.':s.dayLength?' Day length '+fix(s.dayLength,1,' h.'):''));"
            + "const rows=[['Radiation H, MJ/m\\xb2',d=>fix(d.radiation,2)],['Sunshine n, h',d=>fix(d.sunshine,1)],"
            + "['Clearness index',d=>fix(d.clearness,2)],['Coverage',d=>percent(d.coverage)]];"
            + "if(s.lowDays!=null)rows.push(['Expected H, MJ/m\\xb2',d=>fix(d.expected,2)],"
            + "['Measured / expected',d=>percent(d.expected?d.radiation/d.expected:null)]);"
            + "put('rows','');for(const[name,cell]of rows){const r=add($('rows'),'tr');add(r,'th',name);add(r,'td',cell(t));add(r,'td',cell(y))}"
            + "const flags=(name,d)=>{const f=(d.flags||[]).filter(f=>f!='synthetic');return f.length?`Flags ${name}: ${f.join(', ')}. `:''};"
            + "put('flags',flags('today',t)+flags('yesterday',y))}";

        private const string Curve =
            "function draw(c,today){if(!c.date)return;put('day',(c.date==today?'Today, ':'Yesterday, ')+c.date);put('ticks','');"
            + "const top=c.extraterrestrialIrradiance,most=Math.max(10,...top,...c.intervals.map(i=>i[2])),"
            + "step=[5,10,25,50,100,250,500].find(s=>most<=5*s)||1e3,high=Math.ceil(most/step)*step,x=s=>36+s/86400*314,y=w=>160-w/high*152;"
            + "let grid='',ghi='',sunny='';"
            + "function tick(text,x,y,anchor){const e=add($('ticks'),'text',text);for(const[k,v]of[['x',x],['y',y],['text-anchor',anchor]])e.setAttribute(k,v)}"
            + "for(let w=0;w<=high;w+=step){grid+=`M36 ${y(w)}H350`;tick(w,32,y(w)+4,'end')}"
            + "for(let h=0;h<=24;h+=6){grid+=`M${x(h*3600)} 8V160`;tick(h,x(h*3600),186,'middle')}"
            + "for(const[start,length,mean,sun]of c.intervals){if(mean)ghi+=`M${x(start)} 160V${y(mean)}H${x(start+length)}V160z`;"
            + "if(sun)sunny+=`M${x(start)} 167H${x(start+Math.min(sun,length))}`}"
            + "const paths={grid,ghi,sunny,top:'M'+top.map((w,i)=>x(i*86400/(top.length-1))+' '+y(w))};"
            + "for(const id in paths)$(id).setAttribute('d',paths[id])}";

        private const string Polling =
            "let drawn;async function poll(){let lost=false;if(!document.hidden)try{const s=await get('status.json');show(s);"
            + "const slot=Math.floor(Date.parse(s.time)/3e5);"
            + "if(s.today&&slot!==drawn){draw(await get('curve.json'),s.time.slice(0,10));drawn=slot}}catch(e){lost=true}"
            + "$('lost').hidden=!lost;document.body.className=lost?'stale':'';setTimeout(poll,2e3)}poll()</script></html>";

        public static void Write(WebOutput output) => output.Add(Head).Add(Style).Add(Body).Add(Values).Add(Curve).Add(Polling);
    }
}
