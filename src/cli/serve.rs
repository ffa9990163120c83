//! `anejo serve`.

use super::args::Serve;
use super::{Status, note, print};
use crate::Error;
use crate::serve::Server;

pub fn serve(options: &Serve) -> Result<Status, Error> {
    let server = Server::bind(options.project.as_deref(), options.port)?;
    let address = server.address();
    print(&format!("{address}\n"))?;
    note("La página de anejo está en esa dirección, solo para este equipo.");
    note("Deje abierta esta ventana mientras la use; para terminar, ciérrela o pulse Ctrl+C.");
    if !options.no_open && open::that_detached(&address).is_err() {
        note("aviso: no se ha podido abrir el navegador; copie en él la dirección");
    }
    server.run()
}
